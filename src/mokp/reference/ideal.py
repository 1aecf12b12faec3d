"""The optimum of each objective on its own."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp

from mokp.problem.instance import Instance


def ideal_point(instance: Instance, effort: float = 1.0) -> NDArray[np.int64]:
    """The best value of each objective."""
    fits = LinearConstraint(instance.weights, ub=instance.limits)
    options = {"mip_rel_gap": 0, "node_limit": int(100_000 * effort) + 1}
    packings = [
        milp(-row, integrality=1, bounds=Bounds(0, 1), constraints=fits, options=options).x > 0.5
        for row in instance.profits
    ]
    return (instance.profits * packings).sum(axis=1)
