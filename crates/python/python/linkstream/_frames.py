"""Data frames and arrays on their way in. Whole columns are handed over, never single rows."""

import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ._errors import Error

Source: TypeAlias = str | tuple[str, bytes] | tuple[str, list[str] | None, list[Any]]
_NANOSECONDS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}


@dataclass
class Frames:
    """Converts what the user gives, and remembers what its columns say about time."""

    zone: str | None = None
    has_timedeltas: bool = False

    def log(self, source: Any) -> list[Source]:
        if isinstance(source, list | tuple) and source and all(_is_path(one) or _is_frame(one) for one in source):
            return [self._source("the data frame", one) for one in source]
        if isinstance(source, Mapping):
            return [self._columns("the columns", _named(source))]
        if isinstance(source, list | tuple):
            return [self._source("the rows", pd.DataFrame(source, dtype=object))]
        return [self._source("the array" if isinstance(source, np.ndarray) else "the data frame", source)]

    def nodes(self, nodes: Any) -> Source | None:
        if nodes is None or _is_path(nodes) or _is_frame(nodes):
            return None if nodes is None else self._source("`nodes`", nodes)
        return self._columns("`nodes`", _named({"node": list(nodes)}))

    def groups(self, groups: Any) -> Source | None:
        if isinstance(groups, Mapping):
            return self._columns("`groups`", _named({"node": list(groups), "group": list(groups.values())}))
        if isinstance(groups, pd.Series):
            return self._columns("`groups`", _named({"node": groups.index, "group": groups}))
        return None if groups is None else self._source("`groups`", groups)

    def _source(self, name: str, source: Any) -> Source:
        if _is_path(source):
            return os.path.expanduser(os.fsdecode(source))
        if hasattr(source, "read") and not _is_frame(source):
            content = source.read()
            return str(getattr(source, "name", "the file")), content.encode() if isinstance(content, str) else content
        if not _is_frame(source):
            raise TypeError(f"a {type(source).__name__} cannot be read; give a path, a data frame or a dict of columns")
        if _is_polars(source):
            return self._columns(name, [(series.name, _from_polars(series)) for series in source.lazy().collect()])
        frame = pd.DataFrame(source)
        # An index with a name, or of dates, is data: often it is the time.
        if any(frame.index.names) or isinstance(frame.index, pd.DatetimeIndex):
            is_clear = not set(frame.index.names) & set(frame.columns)
            frame = (
                frame.reset_index(names=frame.index.names if any(frame.index.names) else "time") if is_clear else frame
            )
        return self._columns(name, frame.items())

    def _columns(self, name: str, columns: Iterable[tuple[Any, "pd.Series[Any]"]]) -> Source:
        named = list(columns)
        if len({len(series) for _, series in named}) > 1:
            lengths = ", ".join(f"{key!r} has {len(series)}" for key, series in named)
            raise Error(f"{name} differ in length: {lengths}; give each a value for every row")
        has_names = not all(isinstance(key, int | np.integer) for key, _ in named)
        return (
            name,
            [str(key) for key, _ in named] if has_names else None,
            [self._column(series) for _, series in named],
        )

    def _column(self, series: "pd.Series[Any]") -> Any:
        if isinstance(series.dtype, pd.CategoricalDtype) or series.dtype == object:
            series = series.astype(object).infer_objects() if _has_one_type(series) else series
        kind = series.dtype.kind
        if kind in "Mm":
            return self._times(series)
        if kind in "iu" and not series.hasnans and (series.empty or series.max() < 2**63):
            return "integers", series.to_numpy(np.int64).tobytes(), 1
        if kind == "f":
            width: Any = getattr(series.dtype, "numpy_dtype", series.dtype)
            floats = series.to_numpy(width, na_value=np.nan)
            # A short float is widened by way of its digits, so that 0.3 stays 0.3.
            return "floats", (floats if floats.itemsize == 8 else floats.astype(str)).astype(np.float64).tobytes(), 1
        return series.astype(object).where(series.notna(), None).tolist()

    def _times(self, series: "pd.Series[Any]") -> Any:
        times: Any = pd.TimedeltaIndex(series) if series.dtype.kind == "m" else pd.DatetimeIndex(series)
        zone = getattr(times, "tz", None)
        kind = "lengths" if series.dtype.kind == "m" else "local" if zone is None else "utc"
        self.has_timedeltas |= kind == "lengths"
        self.zone = self.zone or getattr(zone, "key", None) or getattr(zone, "zone", None)
        return kind, times.asi8.tobytes(), _NANOSECONDS[times.unit]


def _has_one_type(series: "pd.Series[Any]") -> bool:
    """Whether objects can become one array as they are. Whole numbers with gaps would turn into floats."""
    kind = pd.api.types.infer_dtype(series.astype(object))
    return kind in {"floating", "datetime", "timedelta"} or (kind == "integer" and not series.hasnans)


def _named(columns: Mapping[Any, Any]) -> list[tuple[Any, "pd.Series[Any]"]]:
    def series(values: Any) -> "pd.Series[Any]":
        if _is_polars(values):
            return _from_polars(values)
        return pd.Series(list(values), dtype=object) if isinstance(values, list | tuple) else pd.Series(values)

    return [(name, series(values)) for name, values in columns.items()]


def _from_polars(series: Any) -> "pd.Series[Any]":
    """Without PyArrow, which Polars' own conversion needs."""
    if series.dtype.is_integer() and series.has_nulls():
        series = series.cast(str)
    converted = pd.Series(series.to_numpy() if not series.dtype.is_nested() else [None] * len(series))
    zone = getattr(series.dtype, "time_zone", None)
    return converted if zone is None else converted.dt.tz_localize("UTC").dt.tz_convert(zone)


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def _is_polars(value: object) -> bool:
    polars = sys.modules.get("polars")
    return polars is not None and isinstance(value, polars.DataFrame | polars.LazyFrame | polars.Series)


def _is_frame(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim == 2 or value.dtype.names is not None
    return isinstance(value, pd.DataFrame) or (_is_polars(value) and hasattr(value, "lazy"))
