"""The measure behind Figure 9."""

from typing import Any

import pandas as pd

from mokp.indicators.distance import Reference
from mokp.indicators.spread import spread
from mokp.studies.context import Context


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
