"""Ishibuchi and Shibata's measure of how wide a front is."""

import numpy as np
from numpy.typing import ArrayLike

from mokp.indicators.callable_module import make_callable
from mokp.problem.points import as_points

make_callable(__name__)


def spread(front: ArrayLike) -> float:
    """The sum over the objectives of the front's range.

    >>> spread([[1, 9], [4, 2]])
    10.0
    """
    return float(np.ptp(as_points(front), axis=0).sum())
