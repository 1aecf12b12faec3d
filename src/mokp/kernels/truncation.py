"""SPEA2's truncation of an overfull archive (Zitzler, Laumanns and Thiele 2001)."""

from typing import NamedTuple

import numpy as np

from mokp.kernels.arrays import Integers, Singles, integers
from mokp.kernels.bits import take_lowest
from mokp.kernels.distances import (
    LANES,
    distance_rows,
    lay_out,
    nearest,
    squared_distances,
    whole_vectors,
)
from mokp.kernels.jit import inline, kernel
from mokp.kernels.simd import load

REMOVED = -1


class Neighbours(NamedTuple):
    columns: Singles
    rows: Singles  # Scratch for two points' distances.
    nearest: Integers
    gap: Singles  # The squared distance to the nearest.


def make_neighbours(points: int, objectives: int) -> Neighbours:
    return Neighbours(
        columns=distance_rows(objectives, points),
        rows=distance_rows(2, points),
        nearest=integers(points),
        gap=distance_rows(1, points)[0],
    )


@kernel
def truncate(neighbours: Neighbours, points: Integers, chosen: Integers, target: int) -> None:
    """Remove the member whose sorted distances are lexicographically least, until `target` remain.

    Of members with the same distances, the later goes. The rest move to the front of `chosen`.
    """
    count = len(chosen)
    lay_out(neighbours.columns, points, chosen)
    for point in range(whole_vectors(count)):
        neighbours.gap[point] = np.inf
    for point in range(count):
        _find_nearest(neighbours, point, count)

    for left in range(count, target, -1):
        victim = _most_crowded(neighbours, count, left)
        neighbours.columns[0, victim] = neighbours.gap[victim] = np.inf
        neighbours.nearest[victim] = REMOVED
        for point in range(count):
            if neighbours.nearest[point] == victim:
                _find_nearest(neighbours, point, count)

    kept = 0
    for point in range(count):
        chosen[kept] = chosen[point]
        kept += neighbours.nearest[point] != REMOVED


@inline
def _find_nearest(neighbours: Neighbours, point: int, count: int) -> None:
    row = neighbours.rows[0]
    squared_distances(neighbours.columns, point, 0, count, row)
    neighbours.nearest[point] = nearest(row, 0, count)
    neighbours.gap[point] = row[neighbours.nearest[point]]


@inline
def _most_crowded(neighbours: Neighbours, count: int, left: int) -> int:
    first = victim = nearest(neighbours.gap, 0, count)
    for at in range(first & -LANES, count, LANES):
        tied = load(neighbours.gap, at, LANES) <= neighbours.gap[first]
        while tied:
            lane, tied = take_lowest(tied)
            if at + lane > first and _no_less_crowded(neighbours, at + lane, victim, count, left):
                victim = at + lane
    return victim


@inline
def _no_less_crowded(neighbours: Neighbours, a: int, b: int, count: int, left: int) -> bool:
    """Compare two sorted lists of distances, sorting no further than their first difference."""
    same_point = True
    for column in neighbours.columns:
        same_point &= column[a] == column[b]
    if same_point:
        return True
    from_a, from_b = neighbours.rows[0], neighbours.rows[1]
    squared_distances(neighbours.columns, a, 0, count, from_a)
    squared_distances(neighbours.columns, b, 0, count, from_b)
    for _ in range(left - 1):
        next_a, next_b = nearest(from_a, 0, count), nearest(from_b, 0, count)
        if from_a[next_a] != from_b[next_b]:
            return from_a[next_a] < from_b[next_b]
        from_a[next_a] = from_b[next_b] = np.inf
    return True
