"""A measure of the holes in HISAM's front, before and after stage two."""

from typing import Any

import pandas as pd

from mokp.studies.context import Context
from mokp.studies.shapes import largest_hole


def stage_holes(context: Context[Any], instance: str) -> pd.DataFrame:
    """label, seed, and the largest hole after stage_one and after stage_two."""
    return pd.DataFrame(
        {
            "label": label,
            "seed": run.seed,
            "stage_one": largest_hole(run.snapshots[0]),
            "stage_two": largest_hole(run.objectives),
        }
        for label in context.labels(instance)
        for run in context.runs(label, instance)
        if run.snapshots is not None
    )
