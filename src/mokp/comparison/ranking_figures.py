"""The figures over all instances: critical differences, and quality against time."""

from collections.abc import Collection
from itertools import product

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.ticker import LogLocator, NullFormatter
from matplotlib.transforms import Bbox

from mokp.comparison.ranking import Standings
from mokp.exhibits.escaping import plot_text
from mokp.exhibits.palette import BLUE, GREY, INK, RED
from mokp.exhibits.style import new_figure
from mokp.exhibits.types import Plot

_BAR_SPACING = 0.45  # In lines of text.


def critical_difference(standings: Standings) -> Plot:
    """Demšar's diagram. Its numbers are the mean ranks and the post-hoc p-value of each pair."""
    test, own = standings.test(), standings.own
    ranks, gap = test.mean_ranks, test.critical_difference
    count, groups = len(ranks), cliques(ranks.to_numpy(), gap)
    half, first_line = (count + 1) // 2, 1.2 + _BAR_SPACING * len(groups)
    figure, ax = new_figure(height=0.9 + 0.19 * (first_line + half))
    margin = 0.03 * count
    for place, (label, rank) in enumerate(ranks.items()):
        left, colour = place < half, RED if label in own else INK
        y = first_line + (place if left else count - 1 - place)
        end = 1 - margin if left else count + margin
        ax.plot([rank, rank, end], [0, y, y], c=RED if label in own else GREY, lw=0.8)
        text = plot_text(f"{label}  {rank:.1f} " if left else f" {rank:.1f}  {label}")
        ax.text(end, y, text, ha="right" if left else "left", va="center", size=8, c=colour)
    for line, (best, worst) in enumerate(groups):
        y = 0.7 + _BAR_SPACING * line
        ax.plot([best, worst], [y, y], c=BLUE, lw=2.4, solid_capstyle="round")
    ax.set(xlim=(1 - margin, count + margin), ylim=(first_line + half - 0.5, 0), yticks=[])
    ax.set_xticks(_rank_ticks(count))
    ax.xaxis.set(ticks_position="top", label_position="top")
    ax.set_xlabel(f"Mean rank on S (critical difference {gap:.1f})")
    ax.spines[:].set_visible(False)
    ax.spines["top"].set(visible=True, bounds=(1, count))
    ax.grid(False)
    numbers = test.post_hoc.add_prefix("p against ").rename_axis(index="algorithm", columns=None)
    numbers.insert(0, "mean rank", ranks)
    return Plot(figure, numbers)


def cliques(ranks: np.ndarray, gap: float) -> list[tuple[float, float]]:
    """The longest spans of ascending mean ranks within which no two differ by `gap` or more."""
    lasts = np.searchsorted(ranks, ranks + gap) - 1
    return [
        (ranks[first], ranks[last])
        for first, last in enumerate(lasts)
        if last > first and (first == 0 or last > lasts[first - 1])
    ]


def quality_against_time(standings: Standings) -> Plot:
    ranks = standings.test().mean_ranks
    points = pd.DataFrame({"µs": standings.microseconds(), "mean rank": ranks}).dropna()
    points = points.sort_values(["µs", "mean rank"]).rename_axis("algorithm")
    unbeaten = points[points["mean rank"] < points["mean rank"].cummin().shift(fill_value=np.inf)]
    figure, ax = new_figure(height=5.2)
    colours = [RED if label in standings.own else BLUE for label in points.index]
    ax.plot(*unbeaten.to_numpy().T, c=GREY, lw=1)
    ax.scatter(*points.to_numpy().T, 18, colours, lw=0, zorder=3)
    ax.set(xscale="log", xlabel="CPU time for an evaluation (µs)", ylabel="Mean rank on S")
    ax.xaxis.set(major_locator=LogLocator(subs=(1, 2, 5)), minor_formatter=NullFormatter())
    ax.xaxis.set_major_formatter("{x:g}")
    ax.margins(0.12, 0.05)
    ax.invert_yaxis()
    ax.set_yticks(_rank_ticks(len(ranks)))
    _name_points(ax, points, standings.own)
    return Plot(figure, points)


def _rank_ticks(count: int) -> list[int]:
    step = 1 if count <= 12 else 5
    return sorted({1, *range(step, count + 1, step)})


def _name_points(ax: Axes, points: pd.DataFrame, own: Collection[str]) -> None:
    """Put each name at the nearest place where it covers no point and no other name."""
    canvas = FigureCanvasAgg(ax.figure)  # type: ignore[arg-type]
    canvas.draw()
    per_point = ax.figure.dpi / 72
    centres = ax.transData.transform(points.to_numpy())
    taken = [Bbox([centre - 2.5 * per_point, centre + 2.5 * per_point]) for centre in centres]
    for label, xy, centre in zip(points.index, points.to_numpy(), centres, strict=True):
        name = ax.annotate(
            plot_text(label),
            xy,
            (0, 0),
            textcoords="offset points",
            size=7.5,
            c=RED if label in own else INK,
            ha="center",
            va="center",
            in_layout=False,
        )
        half = np.divide(name.get_window_extent(canvas.get_renderer()).size, 2)
        offsets = [
            np.array([side * (half[0] + 5 * per_point), rise * per_point])
            for rise, side in product((0, 4, -4, 8, -8, 13, -13, 20, -20), (-1, 1, 0))
        ]
        boxes = [Bbox([centre + offset - half, centre + offset + half]) for offset in offsets]
        clashes = [box.count_overlaps(taken) + (box.x0 < ax.bbox.x0) for box in boxes]
        best = int(np.argmin(clashes))
        name.set_position(tuple(offsets[best] / per_point))
        taken.append(boxes[best])
        if abs(offsets[best][1]) > 8.5 * per_point:
            nearest = np.clip(centre, boxes[best].min, boxes[best].max)
            ax.plot(*np.c_[xy, ax.transData.inverted().transform(nearest)], c=GREY, lw=0.5)
