"""The four layouts that are bare numbers in a fixed order."""

import re
from collections.abc import Iterator
from itertools import islice

from mokp.problem.cells import Row, bare_cells
from mokp.problem.formats.draft import Draft
from mokp.problem.numerals import Number, is_number, quoted
from mokp.problem.text import Text

LAYOUTS = ("ishibuchi", "voptlib", "mobkp", "kirlik")

_FEW_CONSTRAINTS = 10


def possible_layouts(text: Text) -> list[str]:
    """The layouts that the first lines allow, the likeliest first."""
    start = list(islice(_rows(text), 4))
    widths = [len(cells) for _, cells in start]
    if not start or not all(is_number(cell) for cell in start[0][1][:4]):
        return []
    if any("[" in text.lines[line - 1] for line, _ in start):
        return ["kirlik"]
    if _has_item_rows(widths):
        return ["mobkp"]
    if widths[:3] == [1, 1, 1]:
        # The third number is vOptLib's count of constraints, or Ishibuchi's first capacity.
        items, objectives, third = (text.number(cells[0], line) for line, cells in start[:3])
        if isinstance(third, int) and 1 <= third <= _FEW_CONSTRAINTS:
            count = sum(len(cells) for _, cells in _rows(text))
            if count != 2 + objectives * (1 + 2 * items):
                return ["voptlib", "ishibuchi"]
        return ["ishibuchi", "voptlib"]
    return list(LAYOUTS)


def read_ishibuchi(text: Text) -> Draft:
    """Items, objectives; then for each objective a capacity, and a weight and profit per item."""
    numbers = _Numbers(text)
    draft, items, objectives = numbers.draft, numbers.size("items"), numbers.size("objectives")
    for _ in range(objectives):
        draft.capacities.append(numbers.value("capacity"))
        pairs = [(numbers.value("weight"), numbers.value("profit")) for _ in range(items)]
        draft.weights.append([weight for weight, _ in pairs])
        draft.profits.append([profit for _, profit in pairs])
    return numbers.finish()


def read_voptlib(text: Text) -> Draft:
    """Items, objectives, constraints; the profits; each constraint's weights and capacity."""
    numbers = _Numbers(text)
    draft, items, objectives = numbers.draft, numbers.size("items"), numbers.size("objectives")
    constraints = numbers.size("constraints")
    draft.profits = [numbers.values("profit", items) for _ in range(objectives)]
    for _ in range(constraints):
        draft.weights.append(numbers.values("weight", items))
        draft.capacities.append(numbers.value("capacity"))
    return numbers.finish()


def read_kirlik(text: Text) -> Draft:
    """Objectives, items, the capacity, a bracketed matrix of profits and a list of weights."""
    numbers = _Numbers(text)
    draft, objectives, items = numbers.draft, numbers.size("objectives"), numbers.size("items")
    for row in re.finditer(r"\[([^][]*)\]", re.sub("#.*", "", text.content)):
        count = len(re.findall(r"[^\s,;]+", row[1]))
        if count != items and is_number(row[1].strip().partition(",")[0]):
            line = row.string.count("\n", 0, row.start()) + 1
            raise text.error(line, f"a list of {count} values for {items} items")
    draft.capacities = [numbers.value("capacity")]
    draft.profits = [numbers.values("profit", items) for _ in range(objectives)]
    draft.weights = [numbers.values("weight", items)]
    return numbers.finish()


def read_mobkp(text: Text) -> Draft:
    """Items, objectives, the capacity, each item's weight and profits; then maybe the front."""
    numbers = _Numbers(text)
    draft, items, objectives = numbers.draft, numbers.size("items"), numbers.size("objectives")
    draft.capacities = [numbers.value("capacity")]
    if _has_item_rows([len(cells) for _, cells in islice(_rows(text), 4)]):
        for line, cells in islice(_rows(text), 2, 2 + items):
            if len(cells) != 1 + objectives:
                cause = f"expected a weight and {objectives} profits, found {len(cells)} values"
                raise text.error(line, cause)
    rows = [[numbers.value("weight"), *numbers.values("profit", objectives)] for _ in range(items)]
    weights, *draft.profits = map(list, zip(*rows, strict=True))
    draft.weights = [weights]
    if numbers.upcoming:
        for _ in range(int(numbers.value("count of points")) * objectives):
            numbers.value("value of the front")
    return numbers.finish()


def _has_item_rows(widths: list[int]) -> bool:
    return widths[:2] == [2, 1] and max(widths[2:], default=0) > 2


def _rows(text: Text) -> Iterator[Row]:
    """The lines that have cells, from the first that is not a title."""
    started = False
    for line, content in enumerate(text.lines, 1):
        cells = bare_cells(content)
        if cells and (started or not re.search(r"[^\W\d]{2}", " ".join(cells))):
            started = True
            yield line, cells


class _Numbers:
    """The cells of a file, one after another, checked as they are taken."""

    def __init__(self, text: Text) -> None:
        self.text, self.draft = text, Draft(text)
        self._cells = ((cell, line) for line, cells in _rows(text) for cell in cells)
        self.upcoming = next(self._cells, None)

    def size(self, what: str) -> int:
        return self.draft.size(what, *self._take(f"number of {what}"))

    def value(self, what: str) -> Number:
        return self.draft.value(what, *self._take(what))

    def values(self, what: str, count: int) -> list[Number]:
        return [self.value(what) for _ in range(count)]

    def finish(self) -> Draft:
        if self.upcoming:
            cell, line = self.upcoming
            raise self.text.error(line, f"{quoted(cell)} is more than the sizes at the top allow")
        return self.draft

    def _take(self, what: str) -> tuple[str, int]:
        if self.upcoming is None:
            raise self.text.error(len(self.text.lines), f"the file ends where a {what} is due")
        taken, self.upcoming = self.upcoming, next(self._cells, None)
        return taken
