"""The table of indicators for a set of runs."""

import logging
import math
from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from mokp.indicators.distance import Reference
from mokp.indicators.hypervolume import hypervolume, is_estimate
from mokp.indicators.points import Points, as_fronts
from mokp.indicators.spread import spread


def score_fronts(
    fronts: Iterable[ArrayLike], reference_points: ArrayLike | Reference, ideal: ArrayLike
) -> pd.DataFrame:
    """A row for each run, counted from 1: run, points, S, S_percent, GD, D1R and spread.

    S_percent is S as a percentage of the box from the origin to the ideal point, and NaN if that
    box is flat. If any S is an estimate, a last column `S_is_estimate` says which. To score several
    sets of runs, pass the same `Reference`.
    """
    runs = as_fronts(fronts, np.size(ideal))
    reference = reference_points
    if not isinstance(reference, Reference):
        reference = Reference(reference)
    volumes = np.array([hypervolume(run) for run in runs])
    scores = pd.DataFrame(
        {
            "run": range(1, len(runs) + 1),
            "points": [len(run) for run in runs],
            "S": volumes,
            "S_percent": [_percent(*pair, ideal) for pair in zip(runs, volumes, strict=True)],
            "GD": [reference.gd(run) for run in runs],
            "D1R": [reference.d1r(run) for run in runs],
            "spread": [spread(run) for run in runs],
        }
    )
    estimated = [is_estimate(run) for run in runs]
    if any(estimated):
        scores["S_is_estimate"] = estimated
        logging.getLogger(__name__).warning(
            "S is an estimate for %d of %d runs: the exact value is too costly for %d objectives",
            sum(estimated),
            len(runs),
            np.size(ideal),
        )
    return scores


def _percent(run: Points, volume: float, ideal: ArrayLike) -> float:
    sides = np.asarray(ideal, dtype=np.float64)
    box = math.prod(sides.tolist())
    if not sides.all():
        return math.nan
    return 100 * (volume / box if math.isfinite(box) else hypervolume(run / sides))
