"""Fronts of two objectives in a figure. Labels are plain text, and pick the algorithm's style."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from mokp.exhibits.escaping import plot_text
from mokp.exhibits.palette import INK, styles
from mokp.indicators.distance import Reference
from mokp.indicators.hypervolume import hypervolume


def median_run(fronts: Sequence[NDArray]) -> int:
    """The index of the front with the median S; of two in the middle, the lower."""
    order = np.argsort([hypervolume(front) for front in fronts], kind="stable")
    return int(order[(len(order) - 1) // 2])


def fronts_frame(fronts: Mapping[str, NDArray], **constants: object) -> pd.DataFrame:
    """The plotted numbers: a row for each point, under the constants, `label`, `f1`, `f2`..."""
    frames = [
        pd.DataFrame(
            {**constants, "label": label, **{f"f{i}": f for i, f in enumerate(front.T, start=1)}}
        )
        for label, front in fronts.items()
    ]
    return pd.concat(frames, ignore_index=True)


def draw_fronts(
    ax: Axes,
    fronts: Mapping[str, NDArray],
    exact: NDArray | None = None,
    *,
    steps: bool = False,
    inset: bool = False,
    exact_label: str = "Exact front",
) -> None:
    """Fronts as points or, with `steps`, as attainment surfaces.

    `inset` magnifies the middle of the fronts in the empty lower left corner.
    """
    _draw(ax, fronts, exact, steps, exact_label)
    ax.set(xlabel="Profit 1", ylabel="Profit 2")
    ax.xaxis.set_major_locator(MaxNLocator(4))
    if inset:
        low, high = _middle([*fronts.values(), *([] if exact is None else [exact])])
        zoom = ax.inset_axes(
            (0.04, 0.04, 0.42, 0.42), xlim=(low[0], high[0]), ylim=(low[1], high[1])
        )
        _draw(zoom, fronts, exact, steps, exact_label)
        zoom.set(xticks=[], yticks=[])
        zoom.spines[:].set(visible=True, color="grey")
        ax.indicate_inset_zoom(zoom, edgecolor="grey", alpha=1, linewidth=0.6)


def draw_distances(
    ax: Axes, fronts: Mapping[str, NDArray], exact: NDArray, *, lines: bool = False
) -> None:
    """Each point's distance to the nearest exact point, which parts fronts that lie close.

    Points are placed by profit 1 − profit 2, which gives both ends of the front equal room.
    """
    reference = Reference(exact)
    for label, style in styles(fronts).items():
        front = _ascending(fronts[label])
        look = {"lw": 1.1, "markevery": 0.15} if lines else {"ls": "", "ms": 2.6, "mew": 0}
        place = front[:, 0] - front[:, 1]
        ax.plot(place, reference.distances(front), label=plot_text(label), **style._asdict() | look)
    along = exact[:, 0] - exact[:, 1]
    ax.plot([along.min(), along.max()], [0, 0], color=INK, lw=0.9, label="Exact front")
    ax.set(xlabel="Profit 1 − profit 2", ylabel="Distance to the exact front")
    ax.xaxis.set_major_locator(MaxNLocator(4))


def _draw(
    ax: Axes, fronts: Mapping[str, NDArray], exact: NDArray | None, steps: bool, exact_label: str
) -> None:
    if exact is not None:
        marker = "." if len(exact) < 30 else ""
        ax.plot(*_ascending(exact).T, c=INK, lw=0.9, marker=marker, label=plot_text(exact_label))
    for place, (label, style) in enumerate(styles(fronts).items()):
        front = _ascending(fronts[label])
        if steps:
            marked = (0.15 * place / len(fronts), 0.15) if len(front) > 10 else None
            look = {"drawstyle": "steps-pre", "lw": 1.1, "markevery": marked}
        else:
            look = {"ls": "", "ms": 3, "mew": 0, "rasterized": len(front) > 3000}
        ax.plot(*front.T, label=plot_text(label), **style._asdict() | look)


def _ascending(front: NDArray) -> NDArray:
    return front[np.lexsort((-front[:, 1], front[:, 0]))]


def _middle(fronts: Sequence[NDArray]) -> tuple[NDArray, NDArray]:
    """The corners of a window on where the fronts cross the diagonal of their pooled range."""
    pooled = np.concatenate(fronts)
    low, span = pooled.min(axis=0), np.maximum(np.ptp(pooled, axis=0), 1)
    crossings = np.array([f[((f - low) / span).min(axis=1).argmax()] for f in fronts])
    # A front far behind the best is told apart without help, and would spoil the magnification.
    reach = ((crossings - low) / span).min(axis=1)
    close = crossings[reach >= reach.max() - 0.12]
    return close.min(axis=0) - 0.03 * span, close.max(axis=0) + 0.03 * span
