"""The shared measures that compare experiments in pairs. mokp.studies.measures declares them."""

from itertools import permutations
from typing import Any, Literal

import pandas as pd

from mokp.indicators.attainment import attainment_matrix
from mokp.indicators.coverage import coverage_matrix
from mokp.studies.context import Context


def coverages(context: Context[Any], instance: str) -> pd.DataFrame:
    """Runs are paired in order, as far as both experiments have runs."""
    fronts = {label: context.fronts(label, instance) for label in context.labels(instance)}
    rows = []
    for index in range(max(map(len, fronts.values()))):
        labels = [label for label in fronts if index < len(fronts[label])]
        matrix = coverage_matrix([fronts[label][index] for label in labels])
        pairs = permutations(range(len(labels)), 2)
        rows += [(labels[i], labels[j], index + 1, matrix[i, j]) for i, j in pairs]
    return pd.DataFrame(rows, columns=["label", "other", "seed", "C"])


def attainments(
    context: Context[Any], instance: str, origin: Literal["worst", "zero"]
) -> pd.DataFrame:
    labels = context.labels(instance)
    matrix = attainment_matrix([context.fronts(label, instance) for label in labels], origin=origin)
    pairs = permutations(range(len(labels)), 2)
    rows = [(labels[i], labels[j], matrix[i, j], matrix[j, i]) for i, j in pairs]
    return pd.DataFrame(rows, columns=["label", "other", "a", "b"])
