"""Tables, from the columns that the compiled half gives."""

import contextlib
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import require

if TYPE_CHECKING:
    import polars

Columns: TypeAlias = list[tuple[str, str, bytes, list[str], int, str | None]]
_SHOWN = 20
_MISSING = np.iinfo(np.int64).min
_COUNTED = {"nodes", "active", "edges", "max_degree", "triangles", "components", "largest_component", "communities"}


class Table:
    """Rows with the command's columns. Labels are text, dates are datetimes, and undefined values are missing.

    `table["name"]` is a column as a NumPy array, and `len(table)` the number of rows. Like a data frame, it
    iterates over the names of its columns.
    """

    notes: tuple[str, ...]
    """What to know about it."""

    def __init__(self, columns: Columns, notes: tuple[str, ...] = ()) -> None:
        self._frame = pd.DataFrame({column[0]: _series(*column) for column in columns}, copy=False)
        self.notes = notes
        if "path" in self._frame and self._frame["arrival"].dtype.kind == "M":
            zone = self._frame["arrival"].dt.tz
            paths = [[[_date(t, zone), u, v] for t, u, v in path] for path in self._frame["path"]]
            self._frame["path"] = pd.Series(paths, dtype=object)

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return list(self._frame.columns)

    def to_pandas(self) -> pd.DataFrame:
        """The table as a pandas data frame."""
        return self._frame.copy()

    def to_polars(self) -> "polars.DataFrame":
        """The table as a Polars data frame. A path's hops are structs of `t`, `u` and `v`."""
        module = require("polars")
        time = _polars(module, self._frame["arrival"], None).dtype if "path" in self.columns else None
        frame: polars.DataFrame = module.DataFrame([_polars(module, self._frame[name], time) for name in self.columns])
        return frame

    def __getitem__(self, column: str) -> NDArray[Any]:
        if column not in self.columns:
            raise KeyError(f"{column!r} is not among the columns {', '.join(self.columns)}")
        return self._frame[column].to_numpy(copy=True)

    def __iter__(self) -> Iterator[str]:
        return iter(self.columns)

    def __len__(self) -> int:
        return len(self._frame)

    def __repr__(self) -> str:
        return self._frame.to_string(max_rows=_SHOWN, max_colwidth=130, show_dimensions=len(self) > _SHOWN)

    def _repr_html_(self) -> str:
        # The classes keep Jupyter from typesetting labels with dollar signs.
        return self._frame.to_html(
            max_rows=_SHOWN, show_dimensions=len(self) > _SHOWN, classes="tex2jax_ignore mathjax_ignore"
        )


def _series(name: str, kind: str, data: bytes, texts: list[str], per_unit: int, zone: str | None) -> "pd.Series[Any]":
    values = np.frombuffer(data, np.int64)
    missing = values == _MISSING
    if kind in {"texts", "lists"}:
        distinct = texts if kind == "texts" else json.loads(f"[{','.join(texts)}]")
        return pd.Series(np.fromiter(distinct, object, len(distinct))[values], dtype=str if kind == "texts" else object)
    if kind == "dates":
        return _dates(values, per_unit, zone)
    if kind == "flags":
        return pd.Series(values != 0)
    if kind == "numbers":
        numbers = np.where(missing, np.nan, values.view(np.float64))
        return pd.Series(numbers.astype(np.int64) if name in _COUNTED else numbers)
    if per_unit > 1:
        return pd.Series(np.where(missing, np.nan, values / per_unit))
    return pd.Series(
        pd.arrays.IntegerArray(values.copy(), missing) if name == "other" or missing.any() else values.copy()
    )


def _dates(ticks: NDArray[np.int64], per_second: int, zone: str | None) -> "pd.Series[Any]":
    missing = ticks == _MISSING
    seconds, rest = np.divmod(np.where(missing, 0, ticks), per_second)
    # Nanoseconds reach only from 1678 to 2262.
    unit, size = ("ns", 10**9) if np.abs(seconds).max(initial=0) < 9 * 10**9 else ("us", 10**6)
    counts = np.where(missing, _MISSING, seconds * size + np.rint(rest * (size / per_second)).astype(np.int64))
    dates = pd.Series(counts.view(f"datetime64[{unit}]"))
    if zone is not None:
        dates = dates.dt.tz_localize("UTC")
        # In a zone that pandas does not know, they are still the same instants.
        with contextlib.suppress(KeyError, ValueError):
            dates = dates.dt.tz_convert(zone)
    return dates


def _date(text: str, zone: Any) -> pd.Timestamp:
    return pd.Timestamp(text) if zone is None else pd.Timestamp(text).tz_convert(zone)


def _polars(polars: Any, series: "pd.Series[Any]", time: Any) -> Any:
    """Without PyArrow, which Polars' own conversion needs."""
    if isinstance(series.dtype, pd.DatetimeTZDtype):
        dates = polars.Series(series.name, series.dt.tz_convert(None).to_numpy()).dt.replace_time_zone("UTC")
        zone = getattr(series.dtype.tz, "key", None) or getattr(series.dtype.tz, "zone", None)
        return dates.dt.convert_time_zone(zone or "UTC")
    if series.name == "path":
        hops = [[dict(zip("tuv", hop, strict=True)) for hop in path] for path in series]
        hop = polars.Struct({"t": time, "u": polars.String, "v": polars.String})
        return polars.Series(series.name, hops, strict=False).cast(polars.List(hop))
    if isinstance(series.dtype, np.dtype) and series.dtype != object:
        return polars.Series(series.name, series.to_numpy(), nan_to_null=True)
    kind = {"nodes": polars.List(polars.String), "other": polars.Int64}.get(str(series.name), polars.String)
    return polars.Series(series.name, series.astype(object).where(series.notna(), None).tolist(), kind)
