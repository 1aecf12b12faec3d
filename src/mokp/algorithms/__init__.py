"""The algorithms: a file for each family, and a table of names."""

from mokp.algorithms.api import default_evaluations, describe, resolve, run, warm_up
from mokp.algorithms.table import ALGORITHMS, Algorithm

__all__ = [
    "ALGORITHMS",
    "Algorithm",
    "default_evaluations",
    "describe",
    "resolve",
    "run",
    "warm_up",
]
