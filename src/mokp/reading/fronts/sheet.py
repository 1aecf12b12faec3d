"""The cells of a file of fronts, as rows that are meant as points."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mokp.errors import InputError
from mokp.reading.account import listing
from mokp.reading.numerals import parse_number, quoted
from mokp.reading.text import Text


@dataclass(frozen=True)
class Sheet:
    """Each row is a line, its block (the rows between blank lines or titles), and its cells.

    Without a header, the names are 1, 2, ...
    """

    text: Text
    header_line: int | None
    names: list[str]
    rows: list[tuple[int, int, list[str]]]
    titles: dict[int, str]

    @cached_property
    def columns(self) -> list[tuple[str, ...]]:
        return list(zip(*(cells for _, _, cells in self.rows), strict=True))

    def labels(self, index: int) -> list[Any]:
        return list(map(label, self.columns[index]))

    def keys(self, index: int) -> list[Any]:
        """The labels, with blanks filled from above: a merged cell fills only its top row."""
        return list(accumulate(self.labels(index), lambda above, own: above if own == "" else own))

    def counts(self, index: int) -> bool:
        """Whether a column counts rows or runs: from 0 or 1, in steps of 0 or 1, perhaps anew."""
        if len(self.rows) < 2 or label(self.columns[index][0]) not in (0, 1):
            return False
        labels = self.labels(index)
        return all(after in (before, before + 1, labels[0]) for before, after in pairwise(labels))

    def values(self, columns: list[int]) -> NDArray[np.float64]:
        rows = [[self.text.number(cells[i], line) for i in columns] for line, _, cells in self.rows]
        return np.array(rows, dtype=object).clip(-1e300, 1e300).astype(np.float64)

    def named(self, columns: list[int]) -> str:
        names = (self.names[index] or str(index + 1) for index in columns)
        return listing([name if name.isdecimal() else quoted(name) for name in names]) or "(none)"

    def error(self, row: int, cause: str) -> InputError:
        return self.text.error(self.rows[row][0], cause)


@dataclass(frozen=True)
class Points:
    """A run's values as they are written, with the line and perhaps the packing of each point."""

    text: Text
    lines: list[int]
    values: NDArray[np.float64]
    packings: NDArray[np.bool_] | None = None
    title: str = ""

    def error(self, point: int, cause: str) -> InputError:
        return self.text.error(self.lines[point], cause)

    def refuse(self, marked: NDArray[np.bool_], cause: str) -> None:
        for point, objective in np.argwhere(marked)[:1]:
            raise self.error(point, f"'{self.values[point, objective]:.15g}' {cause}")


@lru_cache(maxsize=1024)
def label(cell: str) -> Any:
    """Runs 1 and 1.0 are one run, and a non-breaking space is a space."""
    try:
        return parse_number(cell, ".")
    except InputError:
        return " ".join(cell.split())
