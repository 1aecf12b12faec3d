"""Fronts as a table with a header, and usually a column that tells the runs apart."""

import logging
import re
from collections.abc import Hashable

from mokp.problem.cells import Header, bare_cells, find_header, rows_below, words
from mokp.problem.front_points import Points
from mokp.problem.numerals import is_number, quoted
from mokp.problem.text import Text

_RUN = re.compile(
    r"(random )?(run|seed|set|trial|rep|replicate|replication|repetition)s?"
    r"( (id|no|nr|num|number|index))?"
)
_OBJECTIVE = re.compile(r"(f|z|y|p|o|obj|objective|profit|value|knapsack) (\d{1,3})( .*)?")
_SAME_THROUGHOUT = {"algorithm", "algo", "method", "instance", "problem", "generation"}
_NOT_OBJECTIVES = {"", "unnamed 0", "index", "id", "point", "items", "evaluations", "time"}


def read_table(text: Text, points: Points) -> bool:
    """Add the points of a table, if the file is one."""
    header = find_header(text, lambda header: _heads_points(text, header))
    if header is None:
        return False
    names = [" ".join(words(name)) for name in header.names]
    run_columns = [index for index, name in enumerate(names) if _RUN.fullmatch(name)]
    constant: dict[int, str] = {}
    objectives = _objective_columns(names)
    if points.width is not None and len(objectives) != points.width:
        found = ", ".join(header.names[index] for index in objectives)
        cause = f"{len(objectives)} columns of objectives ({quoted(found)}), not {points.width}"
        raise text.error(header.line, cause)

    labels: dict[tuple[str, ...], Hashable] = {}
    block = 0
    for line, cells in rows_below(text, header):
        is_comment = cells and cells[0].startswith("#") and not is_number(cells[objectives[-1]])
        if not cells or cells == header.names or is_comment:
            block += 1
            continue
        label = tuple(cells[index] for index in run_columns) or (str(block),)
        values = [cells[index] for index in objectives]
        if not all(label):
            raise text.error(line, "this point has no run")
        if run_columns and not any(values):
            raise text.error(line, f"run {quoted(label[0])} is empty")
        for index, name in enumerate(names):
            if (
                name in _SAME_THROUGHOUT
                and constant.setdefault(index, cells[index]) != cells[index]
            ):
                cause = f"a second {name}, {quoted(cells[index])}; save each to a file of its own"
                raise text.error(line, cause)
        points.add(labels.setdefault(label, (text.name, label)), values, text, line)

    if not labels:
        raise text.error(header.line, "no points under the header")
    if not run_columns and len(labels) > 1:
        logging.getLogger(__name__).warning(
            f"{text.name}: no run column, so the {len(labels)} blocks of rows are taken as runs"
        )
    if all(part.isdecimal() for label in labels for part in label):
        for label in sorted(labels, key=lambda label: [part.zfill(30) for part in label]):
            points.runs[labels[label]] = points.runs.pop(labels[label])
    return True


def _heads_points(text: Text, header: Header) -> bool:
    names = [" ".join(words(name)) for name in header.names]
    line = text.lines[header.line - 1]
    if len(_objective_columns(names)) < 2 or any(map(_is_point, text.lines[: header.line - 1])):
        return False
    below = next(filter(None, map(bare_cells, text.lines[header.line :][:20])), [])
    if any(map(is_number, header.names)):
        # pandas numbers the columns of an array. The next row must show that this is no point.
        numbered = [name for name in header.names if name] == list(
            map(str, range(len(names) - (not names[0])))
        )
        return (
            numbered and header.delimiter != " " and len(below) == len(names) and below[-1] != "0"
        )
    numbered_objectives = sum(bool(_OBJECTIVE.fullmatch(name)) for name in names) >= 2
    has_run = any(map(_RUN.fullmatch, names))
    if header.delimiter == " " or line.startswith("#"):  # These may well be prose.
        return numbered_objectives and has_run and len(below) == len(names)
    if numbered_objectives:
        return True
    return sum(map(is_number, below)) >= 2 and header.delimiter in text.lines[header.line]


def _is_point(line: str) -> bool:
    cells = bare_cells(line)
    return len(cells) > 1 and all(map(is_number, cells))


def _objective_columns(names: list[str]) -> list[int]:
    numbered = [(int(m[2]), i) for i, name in enumerate(names) if (m := _OBJECTIVE.fullmatch(name))]
    if len(numbered) >= 2:
        return [index for _, index in sorted(numbered)]
    return [
        index
        for index, name in enumerate(names)
        if not _RUN.fullmatch(name) and name not in _SAME_THROUGHOUT | _NOT_OBJECTIVES
    ]
