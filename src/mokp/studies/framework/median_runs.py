"""Where a paper shows one run of an algorithm, we show the one with the median S."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from mokp.exhibits.fronts import draw_distances, draw_fronts, fronts_frame, median_run
from mokp.reference.result import Front
from mokp.runs.run import Run
from mokp.studies.framework.context import Context


def median_runs(context: Context[Any], labels: Iterable[str], instance: str) -> dict[str, Run]:
    chosen = {}
    for label in labels:
        runs = context.runs(label, instance)
        chosen[label] = runs[median_run([run.objectives for run in runs])]
    return chosen


def draw_runs(whole: Axes, apart: Axes, runs: Mapping[str, Run], reference: Front) -> None:
    """The fronts on one pair of axes, and their distance to the reference on the other."""
    fronts = {label: run.objectives for label, run in runs.items()}
    draw_fronts(whole, fronts, reference)
    draw_distances(apart, fronts, reference)


def runs_frame(runs: Mapping[str, Run]) -> pd.DataFrame:
    """The plotted numbers: instance, seed, label, f1, f2."""
    frames = (
        fronts_frame({label: run.objectives}, instance=run.instance, seed=run.seed)
        for label, run in runs.items()
    )
    return pd.concat(frames, ignore_index=True)
