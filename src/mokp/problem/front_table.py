"""Fronts as a table with a header, and usually a column that tells the runs apart."""

import logging
import re
from typing import Any

from mokp.problem.cells import Header, bare_cells, find_header, rows_below, words
from mokp.problem.front_blocks import is_point
from mokp.problem.front_points import Points
from mokp.problem.numerals import Number, is_number, quoted
from mokp.problem.text import Text

_RUN = re.compile(
    r"(random )?(run|seed|set|trial|rep|replicate|replication|repetition)s?"
    r"( (id|no|nr|num|number|index))?"
)
_OBJECTIVE = re.compile(r"(f|z|y|p|o|obj|objective|profit|value|knapsack) (\d{1,3})( .*)?")
_CONSTANT = {"algorithm", "algo", "method", "instance", "problem", "generation"}
_NOT_OBJECTIVES = {"", "unnamed 0", "index", "id", "point", "items", "evaluations", "time"}


def read_table(text: Text, points: Points) -> bool:
    """Add the points of a table, if the file is one."""
    header = find_header(text, lambda header: _heads_points(text, header))
    if header is None:
        return False
    names = _plain_names(header)
    run_columns = [index for index, name in enumerate(names) if _RUN.fullmatch(name)]
    objectives = _objective_columns(names)
    if len(objectives) != (points.width or max(len(objectives), 2)):
        found = quoted(", ".join(header.names[index] for index in objectives))
        cause = f"expected {points.width or 'at least 2'} objectives, found the columns {found}"
        raise text.error(header.line, cause)

    first_lines: dict[tuple[Number | str, ...], int] = {}
    constant: dict[int, str] = {}
    block = 0
    for line, cells in rows_below(text, header):
        is_comment = cells and cells[0].startswith("#") and not is_number(cells[objectives[-1]])
        if not cells or cells == header.names or is_comment:
            block += 1
            continue
        run = tuple(_run_label(cells[index], text, line) for index in run_columns) or (block,)
        values = [cells[index] for index in objectives]
        if run_columns and not any(values):
            raise text.error(line, f"run {quoted(str(run[0]))} is empty")
        for index, name in enumerate(names):
            if name in _CONSTANT and constant.setdefault(index, cells[index]) != cells[index]:
                cause = f"a second {name}, {quoted(cells[index])}; save each to a file of its own"
                raise text.error(line, cause)
        first_lines.setdefault(run, line)
        points.add((text.name, run), values, text, line)

    if not first_lines:
        raise text.error(header.line, "no points under the header")
    if not run_columns and len(first_lines) > 1:
        logging.getLogger(__name__).warning(
            f"{text.name}: no run column, so {len(first_lines)} blocks of rows are taken as runs"
        )
    for run in _in_order(first_lines, text):
        points.runs[text.name, run] = points.runs.pop((text.name, run))
    return True


def _in_order(first_lines: dict[Any, int], text: Text) -> list[Any]:
    """Numbered runs go by their numbers, and named ones as they appear."""
    named = [run for run in first_lines if any(isinstance(part, str) for part in run)]
    if named and len(named) < len(first_lines):
        label = quoted(" ".join(map(str, named[0])))
        raise text.error(first_lines[named[0]], f"the run {label} is not a number, as others are")
    return named or sorted(first_lines)


def _plain_names(header: Header) -> list[str]:
    return [" ".join(words(name)) for name in header.names]


def _heads_points(text: Text, header: Header) -> bool:
    names = _plain_names(header)
    line = text.lines[header.line - 1]
    has_run = any(map(_RUN.fullmatch, names))
    if len(_objective_columns(names)) + has_run < 2 or _has_points_above(text, header):
        return False
    below = next(filter(None, map(bare_cells, text.lines[header.line :][:20])), [])
    if any(map(is_number, header.names)):
        # pandas numbers the columns of an array. The next row must show that this is no point.
        given = [name for name in header.names if name and not _RUN.fullmatch(name.lower())]
        counts_up = given == list(map(str, range(len(given)))) and header.delimiter == ","
        return counts_up and len(below) == len(names) and below[-1] != "0"
    if is_point(bare_cells(line)):
        return False
    numbered_objectives = sum(bool(_OBJECTIVE.fullmatch(name)) for name in names) >= 2
    if header.delimiter == " " or line.startswith("#"):  # These may well be prose.
        named = any(map(_OBJECTIVE.fullmatch, names))
        return named and has_run and len(below) == len(names)
    if numbered_objectives:
        return True
    return sum(map(is_number, below)) >= 2 and header.delimiter in text.lines[header.line]


def _has_points_above(text: Text, header: Header) -> bool:
    above = map(bare_cells, text.lines[: header.line - 1])
    return any(len(cells) > 1 and all(map(is_number, cells)) for cells in above)


def _run_label(cell: str, text: Text, line: int) -> Number | str:
    """Runs 1 and 1.0 are one run."""
    if not cell:
        raise text.error(line, "this point has no run")
    return text.number(cell, line) if cell.isdecimal() or is_number(cell) else cell


def _objective_columns(names: list[str]) -> list[int]:
    numbered = [(int(m[2]), i) for i, name in enumerate(names) if (m := _OBJECTIVE.fullmatch(name))]
    if len(numbered) >= 2:
        return [index for _, index in sorted(numbered)]
    return [
        index
        for index, name in enumerate(names)
        if not _RUN.fullmatch(name) and name not in _CONSTANT | _NOT_OBJECTIVES
    ]
