"""Mumford's order-based representation: first-fit decoding, cycle crossover, swap mutation."""

import numpy as np
from numpy.typing import NDArray

from mokp.kernels.arrays import Integers
from mokp.kernels.bits import BLOCK, toggle
from mokp.kernels.genome import Problem, add_to_sums, copy_into, fits, genes, is_overfull
from mokp.kernels.jit import inline, kernel
from mokp.kernels.rng import Random, another, below
from mokp.kernels.simd import load, store

Ordering = NDArray[np.uint16]


@inline
def copy_ordering(target: Ordering, source: Ordering) -> None:
    for place in range(len(target)):
        target[place] = source[place]


@inline
def invert(places: Ordering, ordering: Ordering) -> None:
    """Write each item's place in the ordering."""
    for place in range(len(ordering)):
        places[ordering[place]] = place


@inline
def cycle_crossover(child: Ordering, first_places: Ordering, second: Ordering, start: int) -> None:
    """The cycle of places through `start` comes from the first parent, the rest from the second."""
    copy_ordering(child, second)
    end = place = np.uint16(start)
    while True:
        item = second[place]
        place = first_places[item]
        child[place] = item
        if place == end:
            return


@inline
def differing_place(random: Random, first: Ordering, second: Ordering) -> int:
    """A random place at which the parents differ, or 0 if they are the same."""
    for _ in range(16):  # Guessing is quick, unless the parents are nearly the same.
        place = below(random, len(first))
        if first[place] != second[place]:
            return place
    differences = 0
    for place in range(len(first)):
        differences += first[place] != second[place]
    skip = below(random, differences)
    for place in range(len(first) if differences else 0):
        skip -= first[place] != second[place]
        if skip < 0:
            return place
    return 0


@inline
def swap_mutation(random: Random, ordering: Ordering) -> None:
    one = below(random, len(ordering))
    other = another(random, len(ordering), one)
    ordering[one], ordering[other] = ordering[other], ordering[one]


@inline
def first_fit(problem: Problem, ordering: Ordering, guess: int, sums: Integers) -> int:
    """Pack each item in turn if it fits, and write the sums. Return how many lead the packing.

    The first `guess` items are added without a look at the room, and taken back if need be.
    """
    for at in range(0, problem.genes_at, BLOCK):
        total = load(problem.empty, at, BLOCK)
        for place in range(guess):
            total = total + load(problem.items[ordering[place]], at, BLOCK)
        store(sums, at, total)
    lead = guess
    while is_overfull(problem, sums):
        lead -= 1
        add_to_sums(problem, sums, ordering[lead], -1)
    while lead < len(ordering) and fits(problem, sums, ordering[lead]):
        add_to_sums(problem, sums, ordering[lead], 1)
        lead += 1

    room = load(sums, problem.room_at, BLOCK)  # Of the first knapsacks: enough to refuse most.
    for item in ordering[lead:]:
        if room + load(problem.items[item], problem.room_at, BLOCK) < 0:
            continue
        if fits(problem, sums, item):
            add_to_sums(problem, sums, item, 1)
            room = load(sums, problem.room_at, BLOCK)
    return lead


@kernel
def decode(problem: Problem, orderings: Ordering, solutions: Integers) -> None:
    """Write the whole solutions, genes and all, that the orderings stand for."""
    for member in range(len(orderings)):
        solution = solutions[member]
        copy_into(solution, problem.empty)
        for item in orderings[member]:
            if fits(problem, solution, item):
                add_to_sums(problem, solution, item, 1)
                toggle(genes(problem, solution), item)
