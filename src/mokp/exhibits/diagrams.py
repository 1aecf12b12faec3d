"""Pseudocode listings, and boxes and arrows for diagrams."""

import re
import textwrap

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch

from mokp.exhibits.escaping import plot_text
from mokp.exhibits.palette import BLUE, INK
from mokp.exhibits.style import PAGE_WIDTH, new_figure
from mokp.exhibits.types import Plot

# Control words that open a line, or that close one.
_KEYWORDS = re.compile(
    r"^\s*(?:(?:for each|for|while|repeat|until|else if|if|else|otherwise|return|input|output"
    r"|procedure|function|end)\b)|\b(?:do|then)$",
    re.IGNORECASE,
)
_LISTING_COLUMNS = 96
# At this size a character is a whole number of pixels wide in a PNG, so pieces line up.
_CODE_SIZE = 8
_LINE_HEIGHT = 0.19


def canvas(width: float = PAGE_WIDTH, height: float = 3.5) -> tuple[Figure, Axes]:
    """A blank figure whose coordinates are inches from its lower left corner."""
    figure, ax = new_figure(width=width, height=height)
    figure.set_layout_engine("none")
    ax.set(position=(0, 0, 1, 1), xlim=(0, width), ylim=(0, height))
    ax.set_axis_off()
    return figure, ax


def box(
    ax: Axes,
    x: float,
    y: float,
    text: str,
    *,
    width: float | None = None,
    height: float | None = None,
    colour: str = BLUE,
    font_size: float = 8.5,
) -> FancyBboxPatch:
    """A tinted box on a `canvas`, centred on (x, y). By default it fits its text."""
    label = ax.text(x, y, plot_text(text), ha="center", va="center", size=font_size, zorder=3)
    extent = label.get_window_extent()
    across = width or extent.width / ax.figure.dpi + 0.18
    up = height or extent.height / ax.figure.dpi + 0.18
    outline = "round,pad=0,rounding_size=0.05"
    patch = FancyBboxPatch(
        (x - across / 2, y - up / 2), across, up, outline, fc=(colour, 0.14), ec=colour, lw=1
    )
    ax.add_patch(patch).set_clip_on(False)
    return patch


def arrow(
    ax: Axes,
    start: FancyBboxPatch | tuple[float, float],
    end: FancyBboxPatch | tuple[float, float],
    text: str = "",
    *,
    head: bool = True,
    colour: str = INK,
) -> None:
    """An arrow between boxes or points, with the text at its middle."""
    (x0, y0), (x1, y1) = _centre(start), _centre(end)
    ax.add_patch(
        FancyArrowPatch(
            (x0, y0),
            (x1, y1),
            patchA=None if isinstance(start, tuple) else start,
            patchB=None if isinstance(end, tuple) else end,
            arrowstyle="-|>" if head else "-",
            mutation_scale=10,
            color=colour,
            lw=0.9,
        )
    )
    if text:
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        paper = {"fc": "white", "ec": "none", "pad": 1}
        ax.text(x, y, plot_text(text), ha="center", va="center", size=7.5, bbox=paper)


def listing(title: str, pseudocode: str) -> Plot:
    """Numbered pseudocode between rules, with control words in bold and `# comments` in grey."""
    rows = [
        (number if part == 0 else None, piece)
        for number, line in _numbered(textwrap.dedent(pseudocode).strip("\n").rstrip())
        for part, piece in enumerate(_wrapped(line))
    ]
    height = _LINE_HEIGHT * (len(rows) + 2.4)
    figure, ax = canvas(PAGE_WIDTH, height)
    rules = [0.02, height - 1.7 * _LINE_HEIGHT, height - 0.02]
    ax.hlines(rules, 0, PAGE_WIDTH, INK, lw=[1.1, 0.6, 1.1])
    ax.text(0.05, height - 1.15 * _LINE_HEIGHT, plot_text(title), weight="bold")
    in_comment = False
    for row, (number, line) in enumerate(rows):
        y = height - _LINE_HEIGHT * (row + 2.8)
        in_comment = in_comment and number is None
        code, mark, comment = ("", "", line) if in_comment else line.partition("#")
        in_comment = in_comment or bool(mark)
        ax.text(0.3, y, str(number or ""), ha="right", size=7, color="grey")
        # Every character has the same width, so each piece is placed by its column.
        for column, piece, look in _pieces(code, mark + comment, keywords=number is not None):
            x = 0.45 + column * 0.602 * _CODE_SIZE / 72
            ax.text(
                x, y, piece, family="DejaVu Sans Mono", size=_CODE_SIZE, parse_math=False, **look
            )
    return Plot(figure)


def _centre(end: FancyBboxPatch | tuple[float, float]) -> tuple[float, float]:
    if isinstance(end, tuple):
        return end
    return end.get_x() + end.get_width() / 2, end.get_y() + end.get_height() / 2


def _numbered(pseudocode: str) -> list[tuple[int, str]]:
    """Each line with its number, which is 0 for a blank one."""
    count = 0
    return [((count := count + 1) if line.strip() else 0, line) for line in pseudocode.split("\n")]


def _wrapped(line: str) -> list[str]:
    hanging = " " * (len(line) - len(line.lstrip()) + 6)
    return textwrap.wrap(line, _LISTING_COLUMNS, subsequent_indent=hanging) or [""]


def _pieces(code: str, comment: str, keywords: bool) -> list[tuple[int, str, dict]]:
    """The line in runs of one look, each with the column where it starts."""
    pieces: list[tuple[int, str, dict]] = [(len(code), comment, {"color": "#666666"})]
    column = 0
    for word in _KEYWORDS.finditer(code.rstrip()) if keywords else ():
        pieces.append((column, code[column : word.start()], {}))
        pieces.append((word.start(), word[0], {"weight": "bold"}))
        column = word.end()
    pieces.append((column, code[column:], {}))
    return [
        (start + len(text) - len(text.lstrip()), text.strip(), look)
        for start, text, look in pieces
        if text.strip()
    ]
