"""The league's measures: the costly steps from runs to numbers."""

from collections.abc import Sequence
from itertools import combinations, product
from typing import Any

import numpy as np
import pandas as pd

from mokp.comparison.measures import compare_pairs, score_sets
from mokp.comparison.sets import as_evaluated
from mokp.indicators.scores import score_fronts
from mokp.studies.framework.context import Context


def scores(context: Context[Any], instance: str) -> pd.DataFrame:
    """Two rows for each run: its `front` is the "reported" one, or that of all "evaluated"."""
    sets, reference = context.sets(instance), context.reference(instance)
    reported = score_sets(sets, reference, context.instance(instance))
    # Most algorithms report all that they found, and need not be scored again.
    wider = {
        label: list(map(as_evaluated, runs))
        for label, runs in sets.items()
        if not all(np.array_equal(run.objectives, as_evaluated(run).objectives) for run in runs)
    }
    again = score_sets(wider, reference) if wider else reported
    evaluated = [(again if x in wider else reported).groupby("label").get_group(x) for x in sets]
    both = [reported.assign(front="reported"), pd.concat(evaluated).assign(front="evaluated")]
    return pd.concat(both, ignore_index=True)


def progress(context: Context[Any], instance: str, shares: Sequence[float]) -> pd.DataFrame:
    """label, seed, share, evaluations, S_percent of all points evaluated by then."""
    ideal, frames = context.reference(instance).ideal, []
    columns = ["label", "seed", "share", "evaluations"]
    for label in context.labels(instance):
        facts, fronts = [], []
        for run, share in product(context.runs(label, instance), shares):
            assert run.evaluated is not None
            nearest = int(np.abs(run.evaluated.evaluations - share * run.budget).argmin())
            facts.append((label, run.seed, share, run.evaluated.evaluations[nearest]))
            fronts.append(run.evaluated[nearest])
        volumes = score_fronts(fronts, None, ideal, ["S_percent"]).drop(columns="run")
        frames.append(pd.DataFrame(facts, columns=columns).join(volumes))
    return pd.concat(frames, ignore_index=True)


def pairs(context: Context[Any], instance: str) -> pd.DataFrame:
    return compare_pairs(context.sets(instance))


def pairs_with(context: Context[Any], instance: str, rivals: Sequence[str]) -> pd.DataFrame:
    """Every pair but those of two `rivals`."""
    sets = context.sets(instance)
    chosen = (pair for pair in combinations(sets, 2) if not set(pair) <= set(rivals))
    return pd.concat(compare_pairs({label: sets[label] for label in pair}) for pair in chosen)
