"""Loading, reach and cliques."""

import pandas as pd
import pytglib
from harness import FOLDER, SLOT, Contacts, ours, race, report, seconds, town


def loading_time(path: object) -> float:
    return ours("snapshot", path, "--at", 0)


def loading(_: Contacts) -> None:
    log = town(10)
    text = loading_time(log.path)
    race("loading ten million contacts as text", text, "pandas' `read_csv`", seconds(lambda: pd.read_csv(log.path)))
    ours("convert", log.path, "-o", FOLDER / "town.lks", repeats=1)
    race("the same from `.lks`", loading_time(FOLDER / "town.lks"), "text", text)


def reach(_: Contacts) -> None:
    """TGLib follows one source at a time; its time is scaled up from one source in a hundred."""
    log = town(1)
    log.frame[["u", "v", "t"]].to_csv(FOLDER / "tglib.txt", sep=" ", index=False, header=False)
    graph = pytglib.make_undirected(pytglib.load_ordered_edge_list(str(FOLDER / "tglib.txt")))
    sources, period = range(0, graph.getNumberOfNodes(), 100), graph.getTimeInterval()
    other = seconds(lambda: [pytglib.earliest_arrival_times(graph, source, period) for source in sources], 3)
    race("`reach`, town", ours("reach", log.path, "--hop-time", SLOT), "TGLib", 100 * other)


def cliques(school: Contacts) -> None:
    own = ours("cliques", school.path, "--stretch", 3125)
    report("`cliques`, school, stretched by 3,125 s", f"{own:.3g} s; {own / loading_time(school.path):.1f} × loading")
