"""Searches below a family of bounds, repeated with wider gaps while a budget of nodes lasts."""

from collections.abc import Callable
from math import log

import numpy as np
from numpy.typing import NDArray

from mokp.reference.bounds import Relaxation, headroom
from mokp.reference.pool import Pool
from mokp.reference.search import fill_greedily, search

NODES_PER_EFFORT = 8e9

_FIRST_NODES = 50_000
_FIRST_FLIPS = 12


def setup_nodes(relaxation: Relaxation) -> int:
    """What a search takes before its first node."""
    return 100_000 + (len(relaxation.weights) + len(relaxation.profits)) * len(relaxation.items) * 2


class Deepening:
    """The pool has been offered every packing less than `searched[i]` below `bounds[i]`."""

    def __init__(
        self,
        relaxation: Relaxation,
        directions: NDArray[np.float64],
        pool: Pool,
        nodes: float,
        report: Callable[[int], object] = lambda nodes: None,
    ) -> None:
        self.bounds = [relaxation.bound(direction) for direction in directions]
        self.searched = np.zeros(len(directions))
        self.nodes_left = nodes
        self._relaxation, self._pool, self._report = relaxation, pool, report
        self._scales = np.maximum(directions @ relaxation.profits.sum(axis=1), 1)
        self._last_gaps = np.zeros(len(directions))
        self._last_nodes = np.zeros(len(directions))
        for bound in self.bounds:
            fill_greedily(relaxation, bound, pool)

    def gaps_to_close(self, nadirs: NDArray[np.int64]) -> NDArray[np.float64]:
        """The gap that each bound needs, if each open nadir is left to the bound nearest to it.

        A nadir is closed once it lies above a plane down to which everything has been searched.
        """
        gaps = np.zeros(len(self.bounds))
        errors = np.array([bound.error for bound in self.bounds])
        for block in headroom(self.bounds, nadirs):
            open_rows = block[(block >= self.searched).all(axis=1)]
            nearest = (open_rows / self._scales).argmin(axis=1)
            np.maximum.at(gaps, nearest, open_rows[range(len(nearest)), nearest] + errors[nearest])
        return gaps

    def deepen(self, gaps: NDArray[np.float64], growth: float = 4) -> bool:
        """Search again towards `gaps`, with up to `growth` times the nodes, if the budget allows."""
        wanted = np.flatnonzero(gaps > self.searched)
        setup = setup_nodes(self._relaxation)
        nodes = np.maximum(self._last_nodes[wanted], _FIRST_NODES)
        growth = min(growth, (self.nodes_left - setup * len(wanted)) / max(nodes.sum(), 1))
        if not len(wanted) or growth < 1.5:
            return False
        for which, expected in zip(wanted, growth * nodes, strict=True):
            if self.nodes_left <= setup:
                break
            gap = min(gaps[which], self._next_gap(which, expected))
            limit = min(3 * expected, self.nodes_left)
            bound = self.bounds[which]
            spent, ended = search(self._relaxation, bound, gap, self._pool, expected, limit)
            if ended:
                self.searched[which] = gap
            self._last_gaps[which], self._last_nodes[which] = gap, spent
            self.nodes_left -= spent + setup
            self._report(spent + setup)
        return True

    def _next_gap(self, which: int, expected: float) -> float:
        gap = self._last_gaps[which]
        if gap == 0:
            bound = self.bounds[which]
            cheapest = np.sort(self._relaxation.flip_costs(bound))[:_FIRST_FLIPS]
            # Equal ratios cost nothing to flip.
            least = 1e-3 * self._scales[which] / max(len(self._relaxation.items), 1)
            return max(cheapest.sum(), least, bound.error)
        # Like the partitions of a number, the sets within a gap grow as exp(c sqrt(gap)).
        return (
            gap * min(2, (log(expected) / log(max(self._last_nodes[which], 2))) ** 2)
            if (self.searched[which] >= gap)
            else gap
        )
