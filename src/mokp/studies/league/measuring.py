"""The league's measures."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import pandas as pd

from mokp.comparison.measures import Sets, compare_pairs, score_sets
from mokp.studies.context import Context


def scores(context: Context[Any], instance: str) -> pd.DataFrame:
    return score_sets(_sets(context, instance), context.reference(instance))


def pairs(context: Context[Any], instance: str) -> pd.DataFrame:
    return compare_pairs(_sets(context, instance))


def pairs_with(context: Context[Any], instance: str, rivals: Sequence[str]) -> pd.DataFrame:
    """Every pair but those of two `rivals`."""
    sets = _sets(context, instance)
    chosen = (pair for pair in combinations(sets, 2) if not set(pair) <= set(rivals))
    return pd.concat(compare_pairs({label: sets[label] for label in pair}) for pair in chosen)


def _sets(context: Context[Any], instance: str) -> Sets:
    return {label: context.runs(label, instance) for label in context.labels(instance)}
