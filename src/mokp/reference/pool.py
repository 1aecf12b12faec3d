"""The non-dominated packings found so far, thinned evenly when they grow too many."""

import moocore
import numpy as np
from numpy.typing import NDArray

from mokp.problem.instance import Instance
from mokp.reference.bounds import Bound

MOST_POINTS = 100_000


class Pool:
    """Points with their packings. `complete` holds until a non-dominated point is thinned away."""

    def __init__(self, instance: Instance) -> None:
        k, size = instance.n_objectives, (instance.n_items + 7) // 8
        # Filtering slows sharply with the objectives, and must stay within a second or two.
        self.capacity = min({2: 400_000, 3: 400_000, 4: 200_000}.get(k, 10_000), 10**8 // size)
        self.batch = min(self.capacity, 1 << 17)
        self.nodes_per_point = {2: 30, 3: 100, 4: 400}.get(k, 400 * k)
        self.complete = True
        self._scales = np.maximum(instance.profits.sum(axis=1), 1)
        self._objectives = [np.empty((0, k), np.int64)]
        self._packings = [np.empty((0, size), np.uint8)]
        self._shortfalls = [np.empty(0)]
        self._unfiltered = 0

    def add(self, objectives: NDArray[np.int64], packings: NDArray[np.uint8], bound: Bound) -> None:
        """Take packings that were found below `bound`."""
        self._objectives.append(objectives)
        self._packings.append(packings)
        shortfalls = bound.value - objectives @ bound.direction
        self._shortfalls.append(shortfalls / (self._scales @ bound.direction))
        self._unfiltered += len(objectives)
        if self._unfiltered > self.capacity:
            self.thin(self.capacity)

    def contents(self) -> tuple[NDArray[np.int64], NDArray[np.uint8]]:
        """The non-dominated points, and their packings as bits."""
        if len(self._objectives) > 1:
            order = np.argsort(np.concatenate(self._shortfalls), kind="stable")
            self._keep(order[non_dominated(np.concatenate(self._objectives)[order])])
        return self._objectives[0], self._packings[0]

    def thin(self, most: int) -> None:
        """Keep at most `most` points: the best in each objective, and in each cell of a grid."""
        objectives, _ = self.contents()
        if len(objectives) > most:
            extremes = objectives.argmax(axis=0)
            spread = _first_in_each_cell(objectives / self._scales, most - len(extremes))
            self._keep(np.union1d(extremes, spread))
            self.complete = False

    def _keep(self, rows: NDArray[np.intp]) -> None:
        self._objectives = [np.concatenate(self._objectives)[rows]]
        self._packings = [np.concatenate(self._packings)[rows]]
        self._shortfalls = [np.concatenate(self._shortfalls)[rows]]
        self._unfiltered = 0


def non_dominated(objectives: NDArray[np.int64]) -> NDArray[np.intp]:
    """The rows that no other dominates, and one of each group of equal rows."""
    if len(objectives) < 2:
        return np.arange(len(objectives))
    return np.flatnonzero(moocore.is_nondominated(objectives, maximise=True))


def _first_in_each_cell(points: NDArray[np.float64], most: int) -> NDArray[np.intp]:
    """The first row in each cell of the finest grid, laid along the front, that leaves `most`."""
    across = (points[:, :-1] - points.mean(axis=1, keepdims=True)).T
    across = np.ascontiguousarray(across - across.min(axis=1, keepdims=True))

    def cells(side: float) -> NDArray[np.int64]:
        codes = np.zeros(len(points), np.int64)
        for axis in across:  # A hash: the products wrap around.
            codes = codes * 0x5851F42D4C957F2D + (axis / side).astype(np.int64)
        return codes

    coarse = 2 * float(across.max()) or 1.0
    fine = coarse / 2**32
    for _ in range(12):
        side = (coarse * fine) ** 0.5
        if np.count_nonzero(np.diff(np.sort(cells(side)))) < most:
            coarse = side
        else:
            fine = side
    return np.unique(cells(coarse), return_index=True)[1]
