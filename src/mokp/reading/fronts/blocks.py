"""Fronts as blocks of points, between blank lines, `#` lines or title lines.

Mistaking a damaged point for a title would silently split a run. So a line of text among the
points is refused if it could be a damaged point.
"""

import re
from typing import NamedTuple

from mokp.reading.cells import Row, bare_cells
from mokp.reading.fronts.sheet import Sheet
from mokp.reading.numerals import is_number, quoted
from mokp.reading.text import Text

_PLAIN_POINT = re.compile(r"(?:[-+\d][-+\d.eE \t]*)?\d")
_LIST_OF_POINTS = re.compile(r"\[\s*[\[(].*[\[(]")
_COMMENT = ("#", "//")
_WORD = re.compile(r"[^\W\d_]{3}")
_NO_VALUE = re.compile(r"[-+]?(nan|inf(inity)?|na|n/a|null|none)", re.IGNORECASE)
CELL_ERROR = re.compile(r"#(N/A|NV|DIV/0!|VALUE!|REF!|NUM!|NAME\?)", re.IGNORECASE)
_OF_A_RUN = re.compile(
    r"(?i)(?<![a-z])(run|seed|set|front|trial|rep(licate)?|execution|list)(?![a-z])"
)
_LENGTH = re.compile(r"length of the list\s*=\s*(\d{1,9})", re.IGNORECASE)


class _Block(NamedTuple):
    """The titles and comments above a run, and its points, each with its line."""

    titles: list[tuple[int, str]]
    points: list[Row]


def read_blocks(text: Text) -> Sheet:
    blocks, known_titles, width = [_Block([], [])], set[str](), 0
    for line, content in enumerate(map(str.strip, text.lines), 1):
        cells = _cells(text, line, content)
        if _PLAIN_POINT.fullmatch(content) or is_point(cells):
            blocks[-1].points.append((line, cells))
            width = len(cells)
            continue
        if cells and width:
            _check_title(text, line, known_titles, width, bool(blocks[-1].points))
        if blocks[-1].points:
            blocks.append(_Block([], []))
        if cells:
            known_titles.add(_shape(content))
        if cells or content.startswith(_COMMENT):
            blocks[-1].titles.append((line, content))
    if not width:
        raise text.error(None, "the file has no points")
    for block in blocks:
        _check_size(text, block)
        _check_complete(text, block, blocks[0])
    text.ignore(*{_shape(title): line for each in blocks for line, title in each.titles}.values())
    rows = [(line, i, cells) for i, block in enumerate(blocks) for line, cells in block.points]
    width = len(rows[0][2])
    for line, _, cells in rows:
        if len(cells) != width:
            raise text.error(line, f"{len(cells)} value(s), but the points before it have {width}")
    titles = {i: "\n".join(title for _, title in block.titles) for i, block in enumerate(blocks)}
    return Sheet(text, None, [str(column + 1) for column in range(width)], rows, titles)


def _check_size(text: Text, block: _Block) -> None:
    """Check any count of points given in a title, or in a first line that cannot be a point."""
    sizes = [(line, found[1]) for line, title in block.titles if (found := _LENGTH.search(title))]
    if len(block.points) > 1 and "".join(block.points[0][1]).isdecimal():
        (line, (size, *rest)), (_, below) = block.points[:2]
        digits = (len(re.split("[.,]", cells[-1].lstrip("-"))[0]) for _, cells in block.points[1:])
        if rest in ([], [str(len(below))]) and (len(below) > 1 + len(rest) or min(digits) > 2):
            sizes.append((line, size))
            text.ignore(block.points.pop(0)[0])
    for line, size in sizes:
        if text.number(size, line) != len(block.points):
            raise text.error(line, f"{size} points are announced, but {len(block.points)} follow")


def _cells(text: Text, line: int, content: str) -> list[str]:
    if _PLAIN_POINT.fullmatch(content):
        return content.split()
    if error := CELL_ERROR.search(content):
        raise text.error(line, f"{error[0]!r} is not a number")
    if _LIST_OF_POINTS.match(content):
        raise text.error(line, "a list of several points; write each on a line of its own")
    return [] if content.startswith(_COMMENT) else bare_cells(content)


def is_point(cells: list[str]) -> bool:
    """Whether a line is meant as a point, even a malformed one."""
    if not any(re.search(r"\w", cell) for cell in cells):
        return False  # Empty, or a rule such as "=====".
    named = [cell for cell in cells if not _NO_VALUE.fullmatch(cell)]
    if any(_WORD.search(cell) for cell in named):
        return is_number(cells[0]) and sum(map(is_number, cells)) * 2 >= len(cells) > 1
    return len(named) < len(cells) or any(map(is_number, cells)) or cells[0][0].isdecimal()


def _check_title(text: Text, line: int, known: set[str], width: int, after_point: bool) -> None:
    content = text.lines[line - 1].strip()
    if _shape(content) in known or _OF_A_RUN.search(content) or not re.search(r"\w", content):
        return
    cells = bare_cells(content)
    numbers = sum(map(is_number, cells))
    if numbers == width or (numbers and len(cells) == width):
        for cell in cells:
            text.number(cell, line)
    before_point = any(is_point(bare_cells(rest)) for rest in text.lines[line : line + 3])
    if after_point and before_point and not known:
        raise text.error(line, f"{quoted(content)} is not a point; start a title with '#'")


def _check_complete(text: Text, block: _Block, first: _Block) -> None:
    """A run's title must have points under it."""
    opening = {_shape(title) for _, title in first.titles}
    above: dict[str, tuple[int, str]] = {}
    for line, title in block.titles:
        shape = _shape(title)
        if _OF_A_RUN.search(title) and shape != title.lower():
            if shape in above or (shape in opening and not block.points):
                line, title = above.get(shape, (line, title))
                raise text.error(line, f"the run under {quoted(title)} is empty")
            above[shape] = line, title


def _shape(title: str) -> str:
    """The title with its numbers masked, so that "Run 1" and "Run 2" compare equal."""
    return re.sub(r"\s*\d+", "\0", title.lower())
