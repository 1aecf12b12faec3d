"""What Mumford's simple GA and SEAMO2 share: a population of orderings that mates in place."""

from enum import IntEnum
from typing import Annotated, NamedTuple

import numpy as np

from mokp.kernels.arrays import Integers, Singles, integers, singles
from mokp.kernels.bits import first_bits, take_lowest
from mokp.kernels.dominance import covers
from mokp.kernels.genome import Problem, blank_solutions, copy_into
from mokp.kernels.jit import inline, kernel
from mokp.kernels.orderings import (
    Ordering,
    copy_ordering,
    cycle_crossover,
    decode,
    differing_place,
    first_fit,
    invert,
    swap_mutation,
)
from mokp.kernels.rng import Random, below, shuffle
from mokp.kernels.search import Search, remaining, tick
from mokp.kernels.simd import load

WORD = 64


class CycleStart(IntEnum):
    DIFFERING = 0
    ANYWHERE = 1


CycleStartKind = Annotated[CycleStart, "where the cycle of cycle crossover starts"]


class Herd(NamedTuple):
    """Individuals in slots, and the one child under judgement. A subpopulation is a range."""

    cycle_start: CycleStart
    orderings: Ordering
    places: Ordering  # The inverse of each ordering.
    points: Integers
    columns: Singles  # The points again, rounded, for quick scans.
    child: Ordering
    sums: Integers  # The child's objectives and room.
    lead: Integers  # How many items led the last packing: the decoder's guess for the next.
    covered: Integers


def make_herd(problem: Problem, slots: int, cycle_start: CycleStart) -> Herd:
    return Herd(
        cycle_start,
        orderings=np.zeros((slots, problem.n_items), np.uint16),
        places=np.zeros((slots, problem.n_items), np.uint16),
        points=integers(slots, problem.room_at),
        columns=singles(problem.n_objectives, slots + WORD),
        child=np.arange(problem.n_items, dtype=np.uint16),
        sums=integers(problem.genes_at),
        lead=integers(1),
        covered=integers(slots),
    )


def solutions_of(problem: Problem, herd: Herd, count: int) -> Integers:
    solutions = blank_solutions(problem, count)
    decode(problem, herd.orderings[:count], solutions)
    return solutions


@kernel
def add_random(search: Search, herd: Herd, start: int, size: int) -> int:
    """Fill slots from `start` with random individuals, within the budget. Return their end."""
    stop = start + min(size, remaining(search))
    for slot in range(start, stop):
        shuffle(search.random, herd.child)  # type: ignore[arg-type]
        herd.lead[0] = first_fit(search.problem, herd.child, herd.lead[0], herd.sums)
        tick(search)
        replace(herd, slot)
    return stop


@kernel
def mate(problem: Problem, random: Random, herd: Herd, first: int, second: int) -> None:
    """Make the child: one crossover, one mutation, and its decoding."""
    if herd.cycle_start == CycleStart.DIFFERING:
        start = differing_place(random, herd.orderings[first], herd.orderings[second])
    else:
        start = below(random, problem.n_items)
    cycle_crossover(herd.child, herd.places[first], herd.orderings[second], start)
    swap_mutation(random, herd.child)
    herd.lead[0] = first_fit(problem, herd.child, herd.lead[0], herd.sums)


@kernel
def replace(herd: Herd, slot: int) -> None:
    """Put the child in a slot."""
    copy_ordering(herd.orderings[slot], herd.child)
    invert(herd.places[slot], herd.child)
    copy_into(herd.points[slot], herd.sums)
    for axis in range(len(herd.columns)):
        herd.columns[axis, slot] = herd.sums[axis]


@kernel
def dominated_by_child(herd: Herd, start: int, stop: int) -> int:
    """List in `covered` the slots that the child dominates. Return how many; -1 if a duplicate."""
    width, count = herd.points.shape[1], 0
    for at in range(start, stop, WORD):
        likely = first_bits(stop - at)
        for axis in range(len(herd.columns)):
            likely &= load(herd.columns[axis], at, WORD) <= herd.sums[axis]
        while likely:
            lane, likely = take_lowest(likely)
            if covers(herd.sums, herd.points[at + lane], width):
                if covers(herd.points[at + lane], herd.sums, width):
                    return -1
                herd.covered[count] = at + lane
                count += 1
    return count


@inline
def is_duplicate(herd: Herd, start: int, stop: int) -> bool:
    return dominated_by_child(herd, start, stop) < 0
