"""Local nadirs: the lowest integer points that a set of points does not cover."""

import numpy as np
from numpy.typing import NDArray

from mokp.kernels.jit import kernel

_MOST_NADIRS = 100_000
_MOST_COMPARISONS = 500_000_000


def local_nadirs(points: NDArray[np.int64]) -> NDArray[np.int64] | None:
    """The local nadirs of a non-dominated set, or None if they are too many to list.

    A point that the set does not cover, such as a Pareto point that it lacks, covers one of them.
    """
    k = points.shape[1]
    nadirs = np.zeros((_MOST_NADIRS, k), np.int64)
    count = _split(points[np.argsort(-points[:, 0])], nadirs, np.empty_like(nadirs))
    return nadirs[:count] if count else None


@kernel
def _split(points: NDArray[np.int64], nadirs: NDArray[np.int64], near: NDArray[np.int64]) -> int:
    """Start from the origin, and replace each nadir that a point covers by those just beyond it.

    The points come in falling order of the first objective, so a nadir that has passed them in it
    is final. Returns the number of nadirs, or 0 at a limit.
    """
    k = points.shape[1]
    final, count, comparisons = 0, 1, 0
    for point in points:
        comparisons += (count - final) * k
        nearby, row = 0, final
        while row < count:
            excess = nadirs[row, 0] - point[0]
            for j in range(1, k):
                excess = max(excess, nadirs[row, j] - point[j])
            if excess <= 1:
                for j in range(k):
                    near[nearby, j] = nadirs[row, j]
                nearby += 1
            if excess <= 0:
                count -= 1
                for j in range(k):
                    nadirs[row, j] = nadirs[count, j]
                continue
            if nadirs[row, 0] > point[0] + 1:
                for j in range(k):
                    nadirs[row, j], nadirs[final, j] = nadirs[final, j], nadirs[row, j]
                final += 1
            row += 1

        comparisons += (nearby * k) ** 2
        if comparisons > _MOST_COMPARISONS or count + nearby * k > len(nadirs):
            return 0
        for old in range(nearby):
            covered = True
            for j in range(k):
                covered &= near[old, j] <= point[j]
            for raised in range(k if covered else 0):
                lowest = True
                for other in range(nearby):
                    differs = other == old
                    for j in range(k):
                        differs |= j != raised and near[other, j] > near[old, j]
                    lowest &= differs
                if lowest:
                    for j in range(k):
                        nadirs[count, j] = point[j] + 1 if j == raised else near[old, j]
                    count += 1
    return count
