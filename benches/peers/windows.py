"""`track` and `compare`, beside igraph building each window's graph afresh."""

import subprocess
import sys
import time
from collections.abc import Iterator, Sequence

import igraph
import numpy as np
import pandas as pd
from harness import FOLDER, HOUR, SLOT, STATS, Contacts, command, ours, race, report, seconds, table, town


def graphs(log: Contacts, starts: Sequence[int], width: int) -> Iterator[igraph.Graph]:
    """The linked nodes of each window."""
    times, pairs = log.frame.t.to_numpy(), log.frame.u.to_numpy() << 32 | log.frame.v.to_numpy()
    for start in starts:
        present = np.unique(pairs[times.searchsorted(start) : times.searchsorted(start + width)])
        nodes, ends = np.unique([present >> 32, present & 0xFFFFFFFF], return_inverse=True)
        yield igraph.Graph(len(nodes), zip(*ends.reshape(2, -1).tolist(), strict=True))


def afresh(log: Contacts, step: int) -> float:
    """igraph's time for all windows of an hour, from that for about 500 of them."""
    starts = log.starts(HOUR, step)
    some = starts[:: len(starts) // 500 + 1]

    def work() -> None:
        for graph in graphs(log, some, HOUR):
            graph.transitivity_avglocal_undirected(mode="zero")
            graph.transitivity_undirected()
            graph.assortativity_degree(directed=False)

    return seconds(work, 3) / len(some) * len(starts)


def sample_time(school: Contacts, null: str, samples: int, threads: int = 1) -> float:
    options = ("--window", HOUR, "--step", 300, "--samples", samples, "--threads", threads, *STATS)
    return (
        ours("compare", school.path, "--groups", FOLDER / "groups.csv", "--null", null, *options, repeats=3) / samples
    )


def write_groups(school: Contacts) -> None:
    table("communities", school.path)[["node", "community"]].to_csv(FOLDER / "groups.csv", index=False)


def windows(school: Contacts) -> None:
    for name, log in (("school", school), ("town", town(1))):
        for step, every in ((SLOT, "20 s"), (HOUR, "hour")):
            own = ours("track", log.path, "--window", HOUR, "--step", step, *STATS)
            race(f"`track`, {name}, 1 h windows every {every}", own, "igraph", afresh(log, step))
    write_groups(school)
    for null in ("link-topology", "timeline-weight"):
        sample = Contacts.of("sample", table("shuffle", school.path, "--null", null))
        one = sample_time(school, null, 500)
        race(f"`compare`, school, 1 h every 5 min, a sample of `{null}`", one, "igraph", afresh(sample, 300))
    report("the same on two threads", f"{one / sample_time(school, 'timeline-weight', 500, 2):.2f} × one thread")


def models(school: Contacts) -> None:
    write_groups(school)
    base = sample_time(school, "timeline-weight", 200)
    for model in table("shuffle", "--list", "--format", "csv").itertuples():
        cost = sample_time(school, str(model.name), 200 if model.method == "exact" else 40)
        report(f"a sample of `{model.name}`", f"{1e3 * cost:.1f} ms; {cost / base:.1f} × `timeline-weight`")


def peak_memory(*words: object) -> int:
    """Asks a new, small process, because a child starts out as large as its parent."""
    watch = "import os, subprocess, sys; print(os.wait4(subprocess.Popen(sys.argv[1:], stdout=-3).pid, 0)[2].ru_maxrss)"
    unit = 1 if sys.platform == "darwin" else 1024
    return unit * int(subprocess.check_output([sys.executable, "-c", watch, *command(*words)]))


def scale(_: Contacts) -> None:
    options = ("--window", HOUR, "--step", 300, *STATS)
    small, large = (ours("track", town(weeks).path, *options) for weeks in (1, 10))
    size = peak_memory("track", town(10).path, *options) / len(town(10).frame)
    report("ten times the contacts", f"{large / small:.1f} × the time; {size:.0f} bytes a contact")
    stars = (pd.DataFrame({"t": range(degree), "u": -1, "v": range(degree)}) for degree in (10**5, 10**6))
    small, large = (
        ours("track", Contacts.of("star", star).path, "--window", "all", "--step", 10, *STATS) for star in stars
    )
    report("ten times a hub's degree", f"{large / small:.1f} × the time")


def huge(_: Contacts) -> None:
    """The ten weeks, ten times over."""
    log, path = town(10), FOLDER / "huge.csv"
    with path.open("w") as file:
        for turn in range(10):
            later = log.frame.assign(t=log.frame.t + turn * (log.frame.t.iloc[-1] + SLOT))
            later.to_csv(file, index=False, header=turn == 0)
    options, count = ("--window", HOUR, "--step", 300, *STATS), 10 * len(log.frame)
    for how in ((), ("--sorted", "--presence", "active")):
        start = time.perf_counter()
        size = peak_memory("track", path, *how, *options)
        work = " ".join((f"{count:,} contacts", *how[:1]))
        report(work, f"{time.perf_counter() - start:.3g} s; {size / 1e6:,.0f} MB, {size / count:.2g} bytes a contact")
