"""CSV in which text stays text when a spreadsheet opens it."""

import re
from collections.abc import Callable

import pandas as pd

_FORMULA = re.compile(r"'*(?:\s*[=+\-@]|[\t\r])")
_NUMBER = re.compile(r"[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?%?")


def frame_csv(frame: pd.DataFrame, notice: str = "") -> str:
    """A notice is a last column, so that any CSV reader takes the file."""
    if notice:
        frame = frame.copy()
        frame.insert(frame.shape[1], "notice", notice, allow_duplicates=True)
    return map_text(frame, csv_text).to_csv(index=False, lineterminator="\n")


def csv_text(text: str) -> str:
    """Put an apostrophe before what a spreadsheet would take for a formula."""
    return "'" + text if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def from_csv_text(text: str) -> str:
    """Undo `csv_text`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def map_text(frame: pd.DataFrame, change: Callable[[str], str]) -> pd.DataFrame:
    changed = frame.rename(columns=change)
    for position, kind in enumerate(frame.dtypes):
        if not pd.api.types.is_numeric_dtype(kind):
            cells = frame.iloc[:, position]
            changed.isetitem(position, cells.map(lambda x: change(x) if isinstance(x, str) else x))
    return changed
