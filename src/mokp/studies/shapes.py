"""A measure of what the papers judge by eye: how broad a front is, and whether it has holes."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mokp.indicators.spread import spread
from mokp.studies.context import Context


def largest_hole(front: NDArray[np.int64]) -> float:
    """The longest distance between neighbours on a front of two objectives.

    >>> largest_hole(np.array([[0, 9], [4, 4], [1, 8]]))
    5.0
    """
    steps = np.diff(front[np.argsort(front[:, 0])], axis=0)
    return float(np.hypot(*steps.T).max(initial=0))


def shapes(context: Context[Any], instance: str) -> pd.DataFrame:
    """label, seed, spread, and with two objectives the largest hole."""
    return pd.DataFrame(
        {"label": label, "seed": run.seed, "spread": spread(run.objectives)}
        | ({"hole": largest_hole(run.objectives)} if run.objectives.shape[1] == 2 else {})
        for label in context.labels(instance)
        for run in context.runs(label, instance)
    )
