"""The figures from data: box plots of S and of C, fronts, and S during a run."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Patch

from mokp.exhibits.charts import box_plot, draw_curves
from mokp.exhibits.palette import BLUE, GREEN, INK, RED
from mokp.exhibits.style import new_figure, shared_legend
from mokp.exhibits.types import Plot
from mokp.indicators.hypervolume import EXACT_HISTORY_UP_TO
from mokp.studies.framework.context import Context
from mokp.studies.framework.median_runs import draw_runs, median_runs, runs_frame
from mokp.studies.framework.settings import shape
from mokp.studies.kurmann.methods import CHAPTER_4
from mokp.studies.kurmann.settings import Settings

_BY_OBJECTIVES = {2: BLUE, 3: RED, 4: GREEN}
_MARGIN = 0.1  # Between a cell's edge and its C of 0 or 1.


def fig4_1(context: Context[Settings]) -> Plot:
    instances, volumes = context.settings.instances, _among(context, "volumes", CHAPTER_4)
    figure, axes = new_figure(len(instances), height=2.5 * len(instances), squeeze=False)
    for name, ax in zip(instances, axes.flat, strict=True):
        _draw_volumes(ax, volumes[volumes["instance"] == name], CHAPTER_4)
        ax.set_title(name)
    return Plot(figure, volumes[["instance", "label", "seed", "S"]])


def fig4_2(context: Context[Settings]) -> Plot:
    instances, coverages = context.settings.instances, _among(context, "coverages", CHAPTER_4)
    figure, ax = new_figure(height=6.6)
    _draw_coverages(ax, coverages, CHAPTER_4, instances)
    keys = [Patch(fc=(_colour(name), 0.4), ec=_colour(name), label=name) for name in instances]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys))
    return Plot(figure, coverages)


def comparison(context: Context[Settings], labels: Sequence[str]) -> Plot:
    volumes, coverages = (_among(context, name, labels) for name in ("volumes", "coverages"))
    figure, (top, bottom) = new_figure(2, height=7.8, height_ratios=[3, 4])
    _draw_volumes(top, volumes, labels)
    _draw_coverages(bottom, coverages, labels, [context.settings.first])
    numbers = pd.concat([volumes[["instance", "label", "seed", "S"]], coverages])
    return Plot(figure, numbers[["instance", "label", "other", "seed", "S", "C"]])


def fronts(context: Context[Settings]) -> Plot:
    instance = context.settings.first
    runs = median_runs(context, context.labels(instance), instance)
    figure, (whole, apart) = new_figure(2, height=7.6, height_ratios=[4, 3])
    draw_runs(whole, apart, runs, context.reference(instance))
    shared_legend(figure, columns=5)
    return Plot(figure, runs_frame(runs))


def fig4_4(context: Context[Settings]) -> Plot:
    instances, keys = context.settings.instances, ["instance", "label", "evaluations"]
    medians = context.measure("histories").groupby(keys, sort=False)["S"].median().reset_index()
    estimated = {name: shape(name)[0] > EXACT_HISTORY_UP_TO for name in instances}
    figure, axes = new_figure(len(instances), height=2.6 * len(instances) + 0.4, squeeze=False)
    for name, ax in zip(instances, axes.flat, strict=True):
        methods = medians[medians["instance"] == name].groupby("label", sort=False)
        draw_curves(ax, {label: (rows["evaluations"], rows["S"]) for label, rows in methods})
        ax.set(title=name, ylabel="Median S (estimate)" if estimated[name] else "Median S")
        ax.set_xlim(left=0)
        ax.xaxis.set_major_formatter("{x:,.0f}")
        ax.ticklabel_format(axis="y", useMathText=True)
    ax.set_xlabel("Evaluations")
    shared_legend(figure, columns=7)
    return Plot(figure, medians.assign(S_is_estimate=medians["instance"].map(estimated)))


def _among(context: Context[Settings], measure: str, labels: Sequence[str]) -> pd.DataFrame:
    rows = context.measure(measure)
    return rows[rows.filter(["label", "other"]).isin(labels).all(axis="columns")]


def _colour(instance: str) -> str:
    return _BY_OBJECTIVES[shape(instance)[0]]


def _draw_volumes(ax: Axes, volumes: pd.DataFrame, labels: Sequence[str]) -> None:
    samples = {label: volumes.loc[volumes["label"] == label, "S"] for label in labels}
    box_plot(ax, samples, deviation=True)
    ax.ticklabel_format(axis="y", useMathText=True)
    ax.set_ylabel("S")


def _draw_coverages(
    ax: Axes, coverages: pd.DataFrame, labels: Sequence[str], instances: Sequence[str]
) -> None:
    """A matrix with a box for each instance in each cell. A lone box has its median beside it."""
    size, alone = len(labels), len(instances) == 1
    width = 0.9 / max(len(instances), 2)
    for (name, label, other), cell in coverages.groupby(["instance", "label", "other"]):
        row, column = labels.index(label), labels.index(other)
        x = column + 0.05 + width * (instances.index(name) + 0.5)
        _draw_box(ax, x, width, row, cell["C"].to_numpy(), _colour(name))
        if alone:
            ax.text(column + 0.73, row + 0.5, f"{cell['C'].median():.2f}", ha="center", va="center")
    for place in range(size):
        ax.fill_between([place, place + 1], place, place + 1, color="#F0F0F0", lw=0)
    places, edges = np.arange(size), np.arange(size + 1)
    ax.hlines(edges, 0, size, "grey", lw=0.6, clip_on=False)
    ax.vlines(edges, 0, size, "grey", lw=0.6, clip_on=False)
    ax.set(xlim=(0, size), ylim=(size, 0), xlabel="Covered", ylabel="Covering")
    ax.set_xticks(places + 0.5, labels)
    ax.set_yticks(places + 0.5, labels)
    scale = ax.secondary_yaxis("right")
    ticks = np.add.outer(places, [_MARGIN, 0.5, 1 - _MARGIN]).ravel()
    scale.set_yticks(ticks, ["1", "0.5", "0"] * size, size=6)
    scale.tick_params(length=2, width=0.6)
    scale.spines[:].set_visible(False)
    scale.set_ylabel("C")
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    ax.grid(False)


def _draw_box(ax: Axes, x: float, width: float, row: int, shares: np.ndarray, colour: str) -> None:
    """A small box plot of the thesis's kind, with the quartiles inside the mean ± deviation."""
    values = row + 1 - _MARGIN - (1 - 2 * _MARGIN) * shares
    lower, median, upper = np.percentile(values, [25, 50, 75])
    mean, deviation = values.mean(), values.std(ddof=1) if len(values) > 1 else 0.0
    outlines = [
        [(x - half, low), (x + half, low), (x + half, high), (x - half, high)]
        for half, low, high in [
            (0.42 * width, max(row, mean - deviation), min(row + 1, mean + deviation)),
            (0.28 * width, lower, upper),
        ]
    ]
    faces = [(colour, 0.0), (colour, 0.4)]
    ax.add_collection(PolyCollection(outlines, facecolors=faces, edgecolors=colour, lw=0.6))
    ax.plot(np.full(len(values), x), values, ".", color=colour, ms=2.2, mew=0)
    ax.plot([x - 0.28 * width, x + 0.28 * width], [median] * 2, color=INK, lw=1)
