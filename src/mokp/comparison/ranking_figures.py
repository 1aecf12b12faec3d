"""The figures of a ranking: mean ranks, the runs behind them, and quality against cost."""

from collections.abc import Collection, Iterable
from itertools import product

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.ticker import LogLocator, NullFormatter
from matplotlib.transforms import Bbox

from mokp.comparison import BASELINES
from mokp.comparison.figures import BASELINE_LOOKS, draw_runs, name_rows
from mokp.comparison.ranking import Standings
from mokp.exhibits.escaping import plot_text
from mokp.exhibits.palette import BLUE, GREY, INK, RED, styles
from mokp.exhibits.style import new_figure, shared_legend
from mokp.exhibits.types import Plot

_LEADERS = 2  # Of each kind of knowledge.
_BAR_SPACING = 0.45  # In lines of text.
_MARKS = {"ratios": " †", "fit": " ‡"}
_MARKS_NOTE = "† rates items by weighted profit per weight    ‡ asks which items still fit"


def mean_ranks(evaluated: Standings, reported: Standings) -> Plot:
    """A row of panels for each kind of knowledge, with shared axes and the baselines as lines."""
    ranks = evaluated.mean_ranks()
    columns = {
        "mean rank": ranks,
        **evaluated.intervals(),
        "as reported": reported.mean_ranks(),
        "S %": evaluated.means("S_percent").mean(),
        "IGD+": evaluated.means("IGD_plus").mean(),
    }
    numbers = pd.DataFrame(columns, index=ranks.index).rename_axis("algorithm")
    titles = {"mean rank": "← Mean rank on S, among all", "S %": "S (%) →", "IGD+": "← IGD+"}
    classes = {kind: each.mean_ranks().index for kind, each in evaluated.classes().items()}
    figure, grid = new_figure(
        len(classes),
        len(titles),
        height=1 + 0.35 * len(classes) + 0.16 * len(ranks),
        height_ratios=[len(labels) for labels in classes.values()],
        width_ratios=[3, 2, 2],
        sharex="col",
        sharey="row",
        squeeze=False,
    )
    for axes, (kind, labels) in zip(grid, classes.items(), strict=True):
        shown, rows = numbers.loc[labels], np.arange(len(labels))
        colours = [RED if label in evaluated.own else BLUE for label in labels]
        for ax, column in zip(axes, titles, strict=True):
            ax.scatter(shown[column], rows, 12, colours, lw=0, label="All points evaluated")
            ax.tick_params(axis="y", length=0)
            for label in evaluated.baselines:
                ax.axvline(numbers.loc[label, column], **BASELINE_LOOKS[label])
        axes[0].hlines(rows, shown["low"], shown["high"], colours, lw=5, alpha=0.4)
        ring = {"facecolors": "none", "edgecolors": INK, "lw": 0.7}
        axes[0].scatter(shown["as reported"], rows, 30, label="The front as reported", **ring)
        axes[0].set_title(f"Knowledge: {kind}", loc="left", weight="bold")
        name_rows(axes[0], dict(zip(labels, labels, strict=True)), evaluated.own)
    for ax, title in zip(grid[-1], titles.values(), strict=True):
        ax.set_xlabel(title)
    grid[-1, 0].set_xticks(_rank_ticks(len(ranks)))
    shared_legend(figure)
    return Plot(figure, numbers)


def runs_by_instance(standings: Standings, by: str = "S") -> Plot:
    """S of every run: a panel for each instance, and a row for each label, ranked `by`."""
    count, order = len(standings.budgets), [*standings.mean_ranks(by).index, *standings.unranked]
    figure, (axes,) = new_figure(
        1,
        count,
        width=max(6, 1.6 + 1.05 * count),
        height=1 + 0.17 * len(order),
        sharey=True,
        squeeze=False,
    )
    for ax, instance in zip(axes, standings.budgets, strict=True):
        runs = standings.scores[standings.scores["instance"] == instance]
        draw_runs(ax, runs, "S_percent", order, standings.own)
        ax.set_title(plot_text(instance))
    name_rows(axes[0], _marked(order, standings), standings.own)
    figure.supxlabel(f"S (%)\n{_MARKS_NOTE}", size=8)
    numbers = standings.scores.assign(knowledge=standings.scores["label"].map(standings.knowledge))
    numbers["IGD_plus"] = numbers.pop("IGD_plus")  # Last, so that released columns do not move.
    return Plot(figure, numbers)


def progress(curves: pd.DataFrame, standings: Standings, x_title: str) -> Plot:
    """`curves` has the columns label, x and S_percent. The leaders are those that end highest."""
    lines = {label: rows.to_numpy()[:, 1:].T for label, rows in curves.groupby("label")}
    order = sorted(lines, key=lambda label: -lines[label][1, -1])
    baselines = [label for label in order if label in BASELINES and label not in standings.own]
    searches = pd.Series([label for label in order if label not in baselines])
    leaders = searches.groupby(searches.map(standings.knowledge)).head(_LEADERS)
    looks = styles(x for x in searches if x in standings.own or x in set(leaders))
    names = {label: plot_text(name) for label, name in _marked(order, standings).items()}
    start, end = min(lines[label][0, 0] for label in searches), curves.iloc[:, 1].max()
    figure, ax = new_figure(width=8, height=4.6)
    for label in order:
        x, y = lines[label]
        if label in baselines:  # Where its runs end early, it keeps their last level.
            look = BASELINE_LOOKS[label] | {"label": names[label], "lw": 1.2, "zorder": 4}
            ax.plot([*x, end], [*y, y[-1]], **look)
        elif label in looks:
            width = 2.4 if label in standings.own else 1.2
            ax.plot(x, y, label=names[label], lw=width, zorder=3, **looks[label]._asdict())
        else:
            ax.plot(x, y, c=GREY, lw=0.6, alpha=0.7)
    if others := len(searches) - len(looks):
        ax.plot([], [], c=GREY, lw=0.6, label=f"the other {others}")
    figure.legend(loc="outside right upper")
    ax.set(xscale="log", xlabel=f"{x_title}\n{_MARKS_NOTE}", ylabel="S of all points evaluated (%)")
    ax.xaxis.set(major_locator=LogLocator(subs=(1, 2, 5)), minor_formatter=NullFormatter())
    ax.xaxis.set_major_formatter("{x:,.10g}")
    ax.set_xlim(start / 1.05, end * 1.05)
    return Plot(figure, curves)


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
    """Baselines are horizontal lines: greedy's time per evaluation would mislead, as it has few."""
    ranks = standings.mean_ranks()
    points = pd.DataFrame({"µs": standings.microseconds(), "mean rank": ranks}).dropna()
    numbers = points.sort_values(["µs", "mean rank"]).rename_axis("algorithm")
    points = numbers.drop(standings.baselines)
    unbeaten = points[points["mean rank"] < points["mean rank"].cummin().shift(fill_value=np.inf)]
    figure, ax = new_figure(height=5.2)
    colours = [RED if label in standings.own else BLUE for label in points.index]
    ax.plot(*unbeaten.to_numpy().T, c=GREY, lw=1)
    ax.scatter(*points.to_numpy().T, 18, colours, lw=0, zorder=3)
    ax.set(xscale="log", xlabel="CPU time for an evaluation (µs)", ylabel="Mean rank on S")
    ax.xaxis.set(major_locator=LogLocator(subs=(1, 2, 5)), minor_formatter=NullFormatter())
    ax.xaxis.set_major_formatter("{x:g}")
    for label in standings.baselines:
        ax.axhline(ranks[label], **BASELINE_LOOKS[label])
    shared_legend(figure)
    ax.margins(0.12, 0.05)
    ax.invert_yaxis()
    ax.set_yticks(_rank_ticks(len(ranks)))
    _name_points(ax, points, standings.own)
    return Plot(figure, numbers)


def _marked(labels: Iterable[str], standings: Standings) -> dict[str, str]:
    return {label: label + _MARKS.get(standings.knowledge.get(label, ""), "") for label in labels}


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
