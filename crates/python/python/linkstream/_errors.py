"""Exceptions and warnings. Their texts are the command's, with its flags turned into arguments."""

import importlib
import inspect
import re
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any


class Error(ValueError):
    """The data or the arguments do not allow what was asked. The message has the cause and the remedy."""


class ReadError(Error):
    """A file or data frame cannot be read."""

    file: str | None = None
    """The name of the file."""
    line: int | None = None
    """The line, or the row of a data frame, counted from 1; None if the fault has none."""


class Note(UserWarning):
    """Something to know about a result that is correct, such as rows that were merged or dropped."""


_SWITCHES = {"align", "clip", "end_exclusive", "skip_bad_rows"}
_WORDS = "dmy|mdy|ymd|point|comma|none|always|span|active|anneal|springs|map|all|event|ns|us|ms|m|h|d|w"
_VALUE = rf"'[^']*'|(?:{_WORDS})\b|\d+(?:\.\d+)?[a-z]*|\w+(?:[,=]\w+)+"
# Double quotes hold the user's own text, which must stay as it is.
_FLAG = re.compile(rf'"(?:[^"\\]|\\.)*"|(?<![^\s(`])--(?P<name>[a-z]+(?:-[a-z]+)*)(?: (?P<value>{_VALUE}))?')


def _argument(match: re.Match[str]) -> str:
    if match["name"] in {None, "shard"}:
        return match[0]
    name, value = match["name"].replace("-", "_"), match["value"]
    name = {"from": "from_", "sheet": "member"}.get(name, name)
    if value is None:
        return f"{name}=True" if name in _SWITCHES else f"`{name}`"
    return f"{name}={value}" if re.fullmatch(r"[\d.]+|'.*'", value) else f"{name}={value!r}"


def reword(text: str) -> str:
    return _FLAG.sub(_argument, text)


def failure(kind: str, message: str, file: str | None, line: int | None) -> Exception:
    """The compiled half calls this for each of its errors."""
    classes: dict[str, type[Exception]] = {"missing": FileNotFoundError, "system": OSError, "read": ReadError}
    error = classes.get(kind, Error)(reword(message))
    if isinstance(error, ReadError):
        error.file, error.line = file, line
    return error


def announce(notes: Iterable[str | None]) -> tuple[str, ...]:
    """Warns of each note, at the line that called into the package, and gives them in our words."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back
    reworded = tuple(reword(note) for note in notes if note)
    for note in reworded:
        warnings.warn(note, Note, stacklevel=level)
    return reworded


def require(package: str) -> Any:
    """Imports a package that linkstream does not bring with it."""
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise ImportError(f"this needs {package}; install it with `pip install {package}`") from error
