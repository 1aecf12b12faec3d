"""The look that all figures share, and saving them."""

from io import BytesIO
from pathlib import Path
from typing import Any

import matplotlib.style
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from mokp.errors import unknown_name
from mokp.exhibits.escaping import plot_text
from mokp.exhibits.palette import INK, RED
from mokp.files import atomic

# Inches: the text width of a two-column paper.
PAGE_WIDTH = 7.2
_DOTS_PER_INCH = 150
_SETTINGS = {
    "font.sans-serif": ["DejaVu Sans"],  # It comes with matplotlib, so every machine agrees.
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.labelsize": 9,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "text.color": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#EBEBEB",
    "axes.formatter.useoffset": False,
    "lines.markersize": 4,
    "pdf.fonttype": 42,  # Publishers refuse Type 3 fonts.
}


def new_figure(
    rows: int = 1,
    columns: int = 1,
    *,
    width: float = PAGE_WIDTH,
    height: float | None = None,
    **grid: Any,
) -> tuple[Figure, Any]:
    """A figure in the house style, and its axes as `Figure.subplots(rows, columns, **grid)`."""
    _use_style()
    height = height or rows * min(4.2, 0.8 * width / columns + 0.4)
    figure = Figure(figsize=(width, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **grid)


def shared_legend(figure: Figure, columns: int = 4) -> None:
    """One legend under the figure for all that its axes label, each label once."""
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    legend = figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns)
    for line in legend.get_lines():
        line.set(markersize=5.5, alpha=1)


def tilt_labels(ax: Axes) -> None:
    """Slant the labels of the x axis, so that long ones do not run into each other."""
    for label in ax.get_xticklabels():
        label.set(rotation=40, horizontalalignment="right", rotation_mode="anchor")


def save_figure(figure: Figure, path: str | Path, *, notice: str = "") -> None:
    """Write a .png or a .pdf file, with the notice above the figure."""
    content = render(figure, Path(path).suffix.lower().lstrip("."), notice=notice)
    with atomic(path) as scratch:
        scratch.write_bytes(content)


def render(figure: Figure, kind: str = "png", *, notice: str = "") -> bytes:
    """The figure as a "png" or "pdf" file. The same drawing always gives the same bytes."""
    if kind not in ("png", "pdf"):
        raise unknown_name("figure format", kind, ["png", "pdf"])
    _use_style()
    banner = figure.text(0.5, 1.01, plot_text(notice), ha="center", va="bottom", color=RED, size=8)
    banner.set_visible(bool(notice))
    drawn = BytesIO()
    try:
        figure.savefig(
            drawn,
            format=kind,
            dpi=_DOTS_PER_INCH if kind == "png" else 2 * _DOTS_PER_INCH,
            bbox_inches="tight",
            pad_inches=0.05,
            metadata={"CreationDate": None} if kind == "pdf" else None,
        )
    finally:
        banner.remove()
    return _with_palette(drawn) if kind == "png" else drawn.getvalue()


def _with_palette(png: BytesIO) -> bytes:
    """The picture in 256 colours, which takes about a third of the space."""
    picture = Image.open(png).convert("RGB")
    small = BytesIO()
    picture.quantize(256, Image.Quantize.MEDIANCUT).save(
        small, "png", optimize=True, dpi=(_DOTS_PER_INCH, _DOTS_PER_INCH)
    )
    return small.getvalue()


def _use_style() -> None:
    """This sets matplotlib's global settings: in a user's program, draw within `rc_context`."""
    matplotlib.style.use("default")  # Whatever the user's matplotlibrc says.
    sns.set_theme("paper", "ticks", "colorblind", color_codes=False, rc=_SETTINGS)
