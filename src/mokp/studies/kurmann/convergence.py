"""A measure of how near each front of two objectives comes to the exact one, and where."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mokp.indicators.distance import Reference
from mokp.studies.context import Context


def lags(front: NDArray[np.int64], exact: NDArray[np.int64]) -> dict[str, float]:
    """By what percentage a front misses the best single profits, and the best sum of profits."""
    ends = (front.max(axis=0) / exact.max(axis=0)).mean()
    middle = front.sum(axis=1).max() / exact.sum(axis=1).max()
    return {"end_lag": 100 * (1 - ends), "middle_lag": 100 * (1 - middle)}


def convergence(context: Context[Any], instance: str) -> pd.DataFrame:
    """label, seed, GD, end_lag, middle_lag."""
    exact = context.reference(instance).objectives
    reference = Reference(exact)
    return pd.DataFrame(
        {"label": label, "seed": run.seed, "GD": reference.gd(run.objectives)}
        | lags(run.objectives, exact)
        for label in context.labels(instance)
        for run in context.runs(label, instance)
    )
