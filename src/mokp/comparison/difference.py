"""Where each of two sets of runs attains more: the difference of their attainment functions."""

from collections.abc import Sequence

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from numpy.typing import NDArray

from mokp.comparison.results import Results
from mokp.exhibits.escaping import plot_text
from mokp.exhibits.palette import BLUE, RED
from mokp.exhibits.style import new_figure
from mokp.exhibits.types import Plot
from mokp.indicators.attainment import attainment_function

_MOST_DIFFERENCES = 5
_PIXELS = 400


def attainment_difference(results: Results, labels: Sequence[str]) -> Plot:
    """The first of the labels against each other one: in profits, and magnified across the front.

    The second view has the same axis along the front as `draw_distances`.
    """
    first, *others = labels[: 1 + _MOST_DIFFERENCES]
    figure, axes = new_figure(len(others), 2, height=3.3 * len(others), width=8.4, squeeze=False)
    colours = LinearSegmentedColormap.from_list("difference", [BLUE, "white", RED])
    for (whole, across), other in zip(axes, others, strict=True):
        ours, theirs = results.fronts(first), results.fronts(other)
        for ax, grid in ((whole, _grid_of_profits), (across, _grid_across_the_front)):
            targets, extent = grid([*ours, *theirs])
            gap = attainment_function(ours, targets) - attainment_function(theirs, targets)
            image = ax.imshow(
                100 * gap.reshape(_PIXELS, _PIXELS),
                colours,
                vmin=-100,
                vmax=100,
                extent=extent,
                origin="lower",
                aspect="auto",
            )
            ax.locator_params(nbins=4)
            ax.grid(False)
        whole.set(xlabel="Profit 1", ylabel="Profit 2")
        across.set(xlabel="Profit 1 − profit 2", ylabel="Depth below the best run")
        bar = figure.colorbar(image, ax=across, ticks=[-100, -50, 0, 50, 100])
        bar.set_ticklabels(
            [f"100% {plot_text(other)}", "50%", "0", "50%", f"100% {plot_text(first)}"]
        )
    return Plot(figure)


def _grid_of_profits(fronts: Sequence[NDArray]) -> tuple[NDArray, list[float]]:
    pooled = np.concatenate(fronts)
    (left, right), (bottom, top) = (_with_margin(values) for values in pooled.T)
    x, y = np.meshgrid(np.linspace(left, right, _PIXELS), np.linspace(bottom, top, _PIXELS))
    return np.column_stack([x.ravel(), y.ravel()]), [left, right, bottom, top]


def _grid_across_the_front(fronts: Sequence[NDArray]) -> tuple[NDArray, list[float]]:
    """A grid whose columns are lines of constant f1 − f2, each going down from the best run."""
    left, right = _with_margin(np.concatenate(fronts) @ [1, -1])
    half = np.linspace(left, right, _PIXELS)[:, None] / 2
    heights = np.array(
        [np.minimum(x - half, y + half).max(axis=1) for x, y in map(np.transpose, fronts)]
    )
    deepest = 2 * np.median(np.ptp(heights, axis=0)) or (right - left) / 10
    middles = heights.max(axis=0) - np.linspace(deepest, 0, _PIXELS + 1)[:-1, None]
    x, y = middles + half.T, middles - half.T
    return np.column_stack([x.ravel(), y.ravel()]), [left, right, deepest, 0]


def _with_margin(values: NDArray) -> tuple[float, float]:
    margin = 0.03 * (np.ptp(values) or 1)
    return values.min() - margin, values.max() + margin
