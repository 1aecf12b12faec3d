"""The repair of MOGLS and MOEA/D: drop the item that is worth least for its weight."""

from typing import NamedTuple

import numpy as np

from mokp.kernels.arrays import Floats, Integers, Singles, singles
from mokp.kernels.dominance import tchebycheff
from mokp.kernels.genome import Problem, flip, genes, is_overfull
from mokp.kernels.jit import inline, kernel
from mokp.kernels.simd import load, lowest_bit, maximum, padded, smallest, store, where
from mokp.problem.instance import Instance

WORD = 64
_TINY = 1e-20  # Added to a loss, so that an item with no weight rates as infinite, never as 0/0.


class Ratings(NamedTuple):
    """Loss per weight, in single precision and for a word of genes at a time."""

    overfull_only: bool  # Whether weight counts only in the knapsacks that overflow.
    by_tchebycheff: bool  # Whether the loss is in the Tchebycheff function, or the weighted sum.
    profits: Singles
    weights: Singles  # A single row of totals, unless `overfull_only`.
    ratios: Singles  # Infinite for the items outside.
    least: Singles  # Of each word.


def make_ratings(instance: Instance, overfull_only: bool, by_tchebycheff: bool) -> Ratings:
    length = padded(instance.n_items, WORD)
    weights = instance.weights if overfull_only else instance.weights.sum(axis=0, keepdims=True)
    padding = ((0, 0), (0, length - instance.n_items))
    return Ratings(
        overfull_only,
        by_tchebycheff,
        profits=np.pad(instance.profits, padding).astype(np.float32),
        weights=np.pad(weights, padding).astype(np.float32),
        ratios=singles(length),
        least=singles(length // WORD),
    )


@kernel
def weighted_repair(
    problem: Problem, ratings: Ratings, solution: Integers, weights: Floats, ideal: Integers
) -> None:
    """Drop items until the rest fit. Of equally rated items, the first goes."""
    rated_for = 0
    while is_overfull(problem, solution):
        overfull = _overfull_count(problem, solution) if ratings.overfull_only else 1
        if overfull != rated_for or ratings.by_tchebycheff:
            _rate(problem, ratings, solution, weights, ideal)
            rated_for = overfull
        word, least = 0, ratings.least[0]
        for other in range(1, len(ratings.least)):
            if ratings.least[other] < least:
                word, least = other, ratings.least[other]
        ratios = load(ratings.ratios, WORD * word, WORD)
        lane = lowest_bit(ratios <= least)
        flip(problem, solution, WORD * word + lane)
        ratings.ratios[WORD * word + lane] = np.inf
        ratings.least[word] = smallest(where(~(1 << lane), ratios, np.inf))


@inline
def _overfull_count(problem: Problem, solution: Integers) -> int:
    count = 0
    for room in solution[problem.room_at : problem.genes_at]:
        count += room < 0
    return count


@inline
def _rate(
    problem: Problem, ratings: Ratings, solution: Integers, weights: Floats, ideal: Integers
) -> None:
    value = tchebycheff(solution, weights, ideal)
    for word in range(len(ratings.least)):
        at = WORD * word
        loss = weight = where(0, load(ratings.ratios, at, WORD), 0.0)
        for axis in range(len(weights)):
            part = load(ratings.profits[axis], at, WORD) * weights[axis]
            if ratings.by_tchebycheff:
                slack = weights[axis] * (solution[axis] - ideal[axis]) - value
                loss = maximum(loss, part - slack)
            else:
                loss = loss + part
        for knapsack in range(len(ratings.weights)):
            if not ratings.overfull_only or solution[problem.room_at + knapsack] < 0:
                weight = weight + load(ratings.weights[knapsack], at, WORD)
        ratios = where(genes(problem, solution)[word], (loss + _TINY) / weight, np.inf)
        store(ratings.ratios, at, ratios)
        ratings.least[word] = smallest(ratios)
