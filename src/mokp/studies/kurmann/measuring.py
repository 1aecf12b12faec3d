"""The study's own measures: where a front lags the exact one, and annealing's first moves."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mokp.algorithms.annealing import first_acceptance_rate
from mokp.indicators.distance import Reference
from mokp.runs.run import Run
from mokp.studies.framework.context import Context

# Few enough that the solutions have hardly improved yet. A temperature lasts for 2,500 steps.
FIRST_STEPS = 100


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


def acceptance(context: Context[Any], instance: str) -> pd.DataFrame:
    """label, seed, accepted: the share of the neighbours accepted in each run's first steps."""
    problem = context.instance(instance)

    def accepted(run: Run) -> float:
        # With this budget, the first temperature lasts for just those steps.
        budget = FIRST_STEPS * run.parameters["runs"] * run.parameters["cooling_stages"]
        return first_acceptance_rate(problem, min(budget, run.budget), run.seed, run.parameters)

    return pd.DataFrame(
        {"label": label, "seed": run.seed, "accepted": accepted(run)}
        for label in context.labels(instance)
        for run in context.runs(label, instance)
    )
