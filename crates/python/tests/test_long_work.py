"""Other threads run during long work, Ctrl-C stops it, and a forked process can do it."""

import multiprocessing
import signal
import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it uses signals, fork and /proc")

# Each would take many minutes.
ENDLESS = [
    'stream.compare("timestamp", "1w", stats="edges", samples=10**6)',
    'stream.track("1h", "1s", stats="communities", method="anneal")',
    'stream.communities("1h", "1s", method="anneal", events=True)',
]


@pytest.mark.parametrize("call", ENDLESS)
def test_ctrl_c_from_another_thread_stops_the_work(call):
    program = f"""
        import os, signal, threading, time
        import linkstream

        def threads():
            return len(os.listdir("/proc/self/task"))

        signal.signal(signal.SIGINT, signal.default_int_handler)
        idle, stream = threads(), linkstream.generate()
        # The timer can fire only if the work has let go of the GIL.
        threading.Timer(0.5, os.kill, [os.getpid(), {signal.SIGINT.value}]).start()
        try:
            {call}
        except KeyboardInterrupt:
            while threads() > idle:
                time.sleep(0.05)
            print("stopped, with", len(stream.nodes()), "nodes")
    """
    done = subprocess.run([sys.executable, "-c", textwrap.dedent(program)], capture_output=True, text=True, timeout=120)
    assert done.stdout == "stopped, with 60 nodes\n", done.stderr


def global_p(stream):
    return stream.compare("link", "2h", samples=99).summary()["global_p"].tolist()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_process_has_threads_of_its_own(school):
    here = global_p(school)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(global_p, [school]).get(120) == here
