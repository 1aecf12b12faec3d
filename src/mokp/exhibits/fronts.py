"""Fronts of two objectives in a figure. Labels are plain text, and pick the algorithm's style."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from mokp.exhibits.escaping import plot_text
from mokp.exhibits.palette import INK, Style, styles
from mokp.indicators.distance import Reference
from mokp.indicators.hypervolume import hypervolume
from mokp.reference.result import Front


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


def reference_name(reference: Front) -> str:
    return "Exact front" if reference.exact else "Reference set"


def draw_fronts(
    ax: Axes,
    fronts: Mapping[str, NDArray],
    reference: Front | None,
    *,
    steps: bool = False,
    looks: Mapping[str, Style] | None = None,
) -> None:
    """Fronts as points or, with `steps`, as attainment surfaces.

    `looks` takes the place of the labels' own styles.
    """
    looks = looks or styles(fronts)
    if reference is not None:
        line, name = _ascending(reference.objectives), reference_name(reference)
        ax.plot(*line.T, c=INK, lw=0.9, marker="." if len(line) < 30 else "", label=name)
    for place, label in enumerate(fronts):
        front = _ascending(fronts[label])
        if steps:
            marked = (0.15 * place / len(fronts), 0.15) if len(front) > 10 else None
            look = {"drawstyle": "steps-pre", "lw": 1.1, "markevery": marked}
        else:
            look = {"ls": "", "ms": 3, "mew": 0, "rasterized": len(front) > 3000}
        ax.plot(*front.T, label=plot_text(label), **looks[label]._asdict() | look)
    ax.set(xlabel="Profit 1", ylabel="Profit 2")
    ax.xaxis.set_major_locator(MaxNLocator(4))


def draw_distances(
    ax: Axes,
    fronts: Mapping[str, NDArray],
    reference: Front,
    *,
    lines: bool = False,
    looks: Mapping[str, Style] | None = None,
) -> None:
    """Each point's distance to the nearest reference point, to tell close fronts apart.

    Points are placed by profit 1 − profit 2, which gives both ends of the front equal room.
    """
    distances, looks = Reference(reference.objectives).distances, looks or styles(fronts)
    look = {"lw": 1.1, "markevery": 0.15} if lines else {"ls": "", "ms": 2.6, "mew": 0}
    for label in fronts:
        front = _ascending(fronts[label])
        place = front[:, 0] - front[:, 1]
        ax.plot(place, distances(front), label=plot_text(label), **looks[label]._asdict() | look)
    along, name = reference.objectives @ [1, -1], reference_name(reference)
    ax.plot([along.min(), along.max()], [0, 0], color=INK, lw=0.9, label=name)
    ax.set(xlabel="Profit 1 − profit 2", ylabel=f"Distance to the {name.lower()}")
    ax.xaxis.set_major_locator(MaxNLocator(4))


def _ascending(front: NDArray) -> NDArray:
    return front[np.lexsort((-front[:, 1], front[:, 0]))]
