"""Measures of convergence: by generation for Figure 9, and in the middle of the front."""

from typing import Any

import numpy as np
import pandas as pd

from mokp.indicators.distance import Reference
from mokp.indicators.spread import spread
from mokp.studies.framework.context import Context


def progress(context: Context[Any], instance: str) -> pd.DataFrame:
    """label, seed, evaluations, GD, spread: a row for each snapshot."""
    reference = Reference(context.reference(instance).objectives)
    rows = [
        (label, run.seed, evaluations, reference.gd(front), spread(front))
        for label in context.labels(instance)
        for run in context.runs(label, instance)
        if run.snapshots is not None
        for evaluations, front in zip(run.snapshots.evaluations, run.snapshots, strict=True)
    ]
    return pd.DataFrame(rows, columns=["label", "seed", "evaluations", "GD", "spread"])


def middles(context: Context[Any], instance: str) -> pd.DataFrame:
    """label, seed, middle_GD: GD of the points in the middle third of the Pareto front's f1 − f2.

    A front with no point there is judged by the nearest that it has.
    """
    exact = context.reference(instance).objectives
    reference, places = Reference(exact), exact @ [1, -1]
    centre, rows = (places.min() + places.max()) / 2, []
    for label, runs in context.sets(instance).items():
        for run in runs:
            offsets = np.abs(run.objectives @ [1, -1] - centre)
            middle = run.objectives[offsets <= max(np.ptp(places) / 6, offsets.min())]
            rows.append((label, run.seed, reference.gd(middle)))
    return pd.DataFrame(rows, columns=["label", "seed", "middle_GD"])
