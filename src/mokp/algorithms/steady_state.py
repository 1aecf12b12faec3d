"""What Mumford's simple GA and SEAMO2 share: a population of orderings that mates in place."""

from enum import IntEnum
from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mokp.kernels.arrays import Integers, integers
from mokp.kernels.bits import first_bits, take_lowest
from mokp.kernels.dominance import covers
from mokp.kernels.genome import Problem, blank_solutions, copy_into
from mokp.kernels.jit import inline, kernel
from mokp.kernels.orderings import (
    Decoder,
    Ordering,
    copy_ordering,
    cycle_crossover,
    decode,
    differing_place,
    first_fit,
    invert,
    make_decoder,
    swap_mutation,
)
from mokp.kernels.rng import Random, below, shuffle
from mokp.kernels.search import Search, remaining, tick
from mokp.kernels.simd import load, maximum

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
    columns: NDArray[np.int16]  # The points again, for quick scans,
    shift: int  # less so many of their lowest bits.
    child: Ordering
    sums: Integers  # The child's objectives and room.
    decoder: Decoder
    covered: Integers


def make_herd(problem: Problem, slots: int, cycle_start: CycleStart) -> Herd:
    return Herd(
        cycle_start,
        orderings=np.zeros((slots, problem.n_items), np.uint16),
        places=np.zeros((slots, problem.n_items), np.uint16),
        points=integers(slots, problem.room_at),
        columns=np.zeros((problem.n_objectives, slots + WORD), np.int16),
        shift=(int(problem.items.sum(axis=0).max()) >> 15).bit_length(),
        child=np.arange(problem.n_items, dtype=np.uint16),
        sums=integers(problem.genes_at),
        decoder=make_decoder(problem),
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
        first_fit(search.problem, herd.decoder, herd.child, herd.sums)
        tick(search)
        replace(herd, slot)
    return stop


@kernel
def mate(problem: Problem, random: Random, herd: Herd, first: int, second: int) -> None:
    """Make the child: one crossover, one mutation, and its decoding."""
    one, other = herd.orderings[first], herd.orderings[second]
    if herd.cycle_start == CycleStart.DIFFERING:
        start = differing_place(random, one, other)
    else:
        start = below(random, problem.n_items)
    cycle_crossover(herd.child, one, herd.places[first], other, herd.places[second], start)
    swap_mutation(random, herd.child)
    first_fit(problem, herd.decoder, herd.child, herd.sums)


@kernel
def replace(herd: Herd, slot: int) -> None:
    """Put the child in a slot."""
    copy_ordering(herd.orderings[slot], herd.child)
    invert(herd.places[slot], herd.child)
    copy_into(herd.points[slot], herd.sums)
    for axis in range(len(herd.columns)):
        herd.columns[axis, slot] = herd.sums[axis] >> herd.shift


@kernel
def dominated_by_child(herd: Herd, start: int, stop: int) -> int:
    """List in `covered` the slots that the child dominates. Return how many; -1 if a duplicate."""
    width, count = herd.points.shape[1], 0
    for at in range(start, stop, WORD):
        ahead = load(herd.columns[0], at, WORD) - (herd.sums[0] >> herd.shift)
        for axis in range(1, len(herd.columns)):
            lead = load(herd.columns[axis], at, WORD) - (herd.sums[axis] >> herd.shift)
            ahead = maximum(ahead, lead)
        likely = (ahead <= 0) & first_bits(stop - at)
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
