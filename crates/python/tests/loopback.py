"""Keeps a process on 127.0.0.1. As a script, it runs a module so confined.

Left to itself, Dask finds its own address by pointing a socket at a public host.
"""

import runpy
import sys


def confine():
    def refuse(event, arguments):
        is_network = event in {"socket.connect", "socket.bind", "socket.sendto"} and isinstance(arguments[1], tuple)
        if is_network and arguments[1][0] not in {"127.0.0.1", "::1"}:
            raise RuntimeError(f"{event} to {arguments[1]} would leave the loopback interface")

    sys.addaudithook(refuse)


if __name__ == "__main__":
    confine()
    sys.argv.pop(0)
    runpy.run_module(sys.argv[0], run_name="__main__")
