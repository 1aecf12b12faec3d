"""The league's measures of pairs."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import pandas as pd

from mokp.comparison.measures import compare_pairs
from mokp.studies.context import Context


def pairs(context: Context[Any], instance: str) -> pd.DataFrame:
    return compare_pairs(context.sets(instance))


def pairs_with(context: Context[Any], instance: str, rivals: Sequence[str]) -> pd.DataFrame:
    """Every pair but those of two `rivals`."""
    sets = context.sets(instance)
    chosen = (pair for pair in combinations(sets, 2) if not set(pair) <= set(rivals))
    return pd.concat(compare_pairs({label: sets[label] for label in pair}) for pair in chosen)
