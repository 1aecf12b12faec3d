"""Scoring a user's fronts on an instance: `mokp.score` and `mokp score`."""

import logging
from pathlib import Path

import numpy as np
import pandas as pd
from moocore import filter_dominated

from mokp.indicators.coverage import covered
from mokp.indicators.inputs import FrontSource, checked_fronts, refuse_points
from mokp.indicators.scores import score_fronts
from mokp.problem import Instance, load
from mokp.reference import cached_front


def score(
    fronts: FrontSource,
    instance: Instance | str | Path,
    reference: FrontSource | None = None,
    *,
    effort: float = 1.0,
    progress: bool = False,
) -> pd.DataFrame:
    """A row for each run: run, points, S, S_percent, GD, D1R and spread.

    `fronts` and `reference` are each a path, a run, an array of points, or a list of runs or
    arrays. The default reference is the instance's front at this `effort`, which is computed once
    and cached. A given one is the non-dominated union of its runs.

    >>> score([[3, 1]], Instance([[3, 1], [1, 3]], [[1, 1]], [1])).S.tolist()
    [3.0]
    """
    instance = instance if isinstance(instance, Instance) else load(instance)
    name = str(fronts) if isinstance(fronts, str | Path) else "the fronts"
    runs = checked_fronts(fronts, instance, name)
    if reference is not None:
        from mokp.reference.ideal import ideal_point  # A cached front needs no solver.

        given = np.concatenate(checked_fronts(reference, instance, "the reference"))
        points = filter_dominated(given, maximise=True)
        return score_fronts(runs, points, ideal_point(instance, effort))

    best = cached_front(instance, effort, progress)
    if best.exact:
        cause = f"{instance.name}: they lie beyond its exact front"
        refuse_points(runs, ~covered(best.objectives, np.concatenate(runs)), name, cause)
    else:
        logging.getLogger(__name__).warning(f"GD and D1R use the reference set of {best.summary}")
    return score_fronts(runs, best.objectives, best.ideal)
