"""MOGLS's queue of current solutions, and the quick choice of its best under new weights.

Every member gets a rough score in single precision, 64 at a time. Only those near the top are
scored exactly, and a margin for the rounding makes the choice the same as a full sort's.
"""

from typing import NamedTuple

import numpy as np

from mokp.kernels.arrays import Floats, Integers, Singles, floats, integers, singles
from mokp.kernels.bits import first_bits, take_lowest
from mokp.kernels.dominance import scalarize, weighted_sum
from mokp.kernels.genome import Problem, blank_solutions, copy_into
from mokp.kernels.jit import inline, kernel
from mokp.kernels.simd import count_bits, load, maximum, minimum, padded, smallest, store, where

WORD = 64
_ROUNDING = 2.0**-23


class CurrentSet(NamedTuple):
    by_tchebycheff: bool
    members: Integers
    added: Integers  # How many were ever added. The newest takes the oldest's slot.
    columns: Singles
    rough: Singles
    elite: Integers  # The slots of the best, best first,
    values: Floats  # and their exact scores.


def make_current_set(
    problem: Problem, capacity: int, elite: int, by_tchebycheff: bool
) -> CurrentSet:
    length = padded(capacity, WORD)
    return CurrentSet(
        by_tchebycheff,
        members=blank_solutions(problem, capacity),
        added=integers(1),
        columns=singles(problem.n_objectives, length),
        rough=singles(length),
        elite=integers(elite),
        values=floats(elite),
    )


@inline
def enqueue(current: CurrentSet, solution: Integers) -> None:
    slot = current.added[0] % len(current.members)
    current.added[0] += 1
    copy_into(current.members[slot], solution)
    for axis in range(len(current.columns)):
        current.columns[axis, slot] = solution[axis]


@kernel
def choose_elite(current: CurrentSet, weights: Floats, ideal: Integers) -> int:
    """List the best members with distinct scores, and return how many.

    Of equals, the lower slot is listed. No member may exceed `ideal`.
    """
    size, wanted = min(current.added[0], len(current.members)), len(current.elite)
    margin = (len(weights) + 4) * _ROUNDING * weighted_sum(ideal, weights)

    tops = where(0, load(current.rough, 0, WORD), -np.inf)  # Each lane's best so far.
    for at in range(0, size, WORD):
        if current.by_tchebycheff:
            rough = (load(current.columns[0], at, WORD) - ideal[0]) * weights[0]
            for axis in range(1, len(weights)):
                part = (load(current.columns[axis], at, WORD) - ideal[axis]) * weights[axis]
                rough = minimum(rough, part)
        else:
            rough = load(current.columns[0], at, WORD) * weights[0]
            for axis in range(1, len(weights)):
                rough = rough + load(current.columns[axis], at, WORD) * weights[axis]
        if at + WORD > size:
            rough = where(first_bits(size - at), rough, -np.inf)
        store(current.rough, at, rough)
        tops = maximum(tops, rough)

    # A bar that `lanes` of the lanes reach has at least as many members above it. If too few of
    # them are distinct, ask for more lanes, and in the end for every member.
    lanes = wanted
    while size >= WORD and lanes <= WORD:
        bar, too_high = smallest(tops), -smallest(tops * -1.0)
        for _ in range(7):
            middle = np.float32(0.5) * (bar + too_high)
            reached = count_bits(tops >= middle) >= lanes
            bar, too_high = (middle, too_high) if reached else (bar, middle)
        found = _rank_exactly(current, weights, ideal, size, bar - 2 * margin)
        if found == wanted and current.values[found - 1] >= bar - margin:
            return found
        lanes += wanted
    return _rank_exactly(current, weights, ideal, size, -3e38)


@inline
def _rank_exactly(
    current: CurrentSet, weights: Floats, ideal: Integers, size: int, bar: float
) -> int:
    """Insertion sort of the members whose rough score reaches the bar."""
    elite, values, found = current.elite, current.values, 0
    for at in range(0, size, WORD):
        reached = load(current.rough, at, WORD) >= bar
        while reached:
            lane, reached = take_lowest(reached)
            value = scalarize(current.members[at + lane], weights, ideal, current.by_tchebycheff)
            place = 0
            for other in range(found):
                place += values[other] > value
            if place == len(elite) or (place < found and values[place] == value):
                continue
            found = min(found + 1, len(elite))
            for later in range(found - 1, place, -1):
                elite[later], values[later] = elite[later - 1], values[later - 1]
            elite[place], values[place] = at + lane, value
    return found
