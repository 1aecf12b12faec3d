"""SPEA2 (Zitzler, Laumanns and Thiele 2001)."""

from typing import Annotated, NamedTuple

import numpy as np

from mokp.algorithms.generations import Breeding, breed, gather, make_breeding, populate
from mokp.algorithms.parameters import (
    ArchiveSize,
    Count,
    CrossoverKind,
    CrossoverRate,
    MutationRate,
    Population,
    Result,
    ResultKind,
    StartKind,
    Tournament,
)
from mokp.kernels.arrays import Floats, Integers, floats, integers
from mokp.kernels.bits import take_lowest
from mokp.kernels.distances import lay_out, nth_nearest, squared_distances
from mokp.kernels.genome import Problem, blank_solutions
from mokp.kernels.jit import kernel, view
from mokp.kernels.neighbourhood import Neighbourhood, make_moves
from mokp.kernels.ranking import (
    Relations,
    dominated,
    dominators,
    first_front,
    make_relations,
    relate,
)
from mokp.kernels.rng import Random
from mokp.kernels.search import Search, everything_found, observe, running
from mokp.kernels.selection import hold_tournaments, keep_fittest, nth_smallest
from mokp.kernels.simd import count_bits
from mokp.kernels.truncation import Neighbours, make_neighbours, truncate
from mokp.problem.instance import Instance


class Parameters(NamedTuple):
    population: Population
    archive: ArchiveSize
    crossover: CrossoverKind
    crossover_rate: CrossoverRate
    mutation_rate: MutationRate
    tournament: Tournament
    start: StartKind
    result: ResultKind
    density_neighbour: Annotated[
        Count | None, "k: density comes from the k-th neighbour; null is √(population + archive)"
    ]


class Workspace(NamedTuple):
    density_neighbour: int
    solutions: Integers  # The archive, then the population.
    fitness: Floats  # Negated, so that more is better.
    strengths: Integers
    chosen: Integers
    everyone: Integers
    scratch: Floats
    relations: Relations
    neighbours: Neighbours


def make_workspace(problem: Problem, size: int, density_neighbour: int) -> Workspace:
    return Workspace(
        density_neighbour,
        solutions=blank_solutions(problem, size),
        fitness=floats(size),
        strengths=integers(size),
        chosen=integers(size),
        everyone=np.arange(size),
        scratch=floats(size),
        relations=make_relations(size, problem.n_objectives),
        neighbours=make_neighbours(size, problem.n_objectives),
    )


def solve(instance: Instance, search: Search, parameters: Parameters) -> Integers:
    search = search._replace(keeps_all=parameters.result == Result.ALL)
    both = parameters.population + parameters.archive
    work = make_workspace(search.problem, both, parameters.density_neighbour or int(both**0.5))
    moves = make_moves(instance, Neighbourhood.MUTATION, parameters.mutation_rate)
    born = populate(search, moves, parameters.start, work.solutions[: parameters.population])
    breeding = make_breeding(search, parameters)
    size = _spea2(search, breeding, work, parameters.archive, parameters.tournament, born)
    return everything_found(search) if search.keeps_all else work.solutions[:size]


@kernel
def _spea2(
    search: Search, breeding: Breeding, work: Workspace, capacity: int, tournament: int, born: int
) -> int:
    size, population = 0, len(work.solutions) - capacity
    while True:
        size = select_archive(search.random, work, size + born, capacity)
        archive = work.solutions[:size]
        observe(search, archive)
        if not running(search):
            return size
        hold_tournaments(search.random, work.fitness[:size], tournament, breeding.parents)
        born = breed(search, breeding, archive, work.solutions[size : size + population])


@kernel
def select_archive(random: Random, work: Workspace, count: int, capacity: int) -> int:
    """Move the next archive and its fitness to the front, and return its size."""
    solutions, fitness = work.solutions[:count], work.fitness[:count]
    kept = work.chosen[: min(count, capacity)]
    relate(work.relations, solutions)
    front = first_front(work.relations, count, True, work.chosen)
    if front > capacity:
        truncate(work.neighbours, solutions, work.chosen[:front], capacity)
        for member in kept:
            fitness[member] = 0.0
        _add_density(work, count, kept)
    else:
        _assign_raw_fitness(work, count)
        _add_density(work, count, _contenders(work, count, len(kept)))
        keep_fittest(random, fitness, work.scratch, kept)
    gather(solutions, solutions, kept)
    for place in range(len(kept)):
        fitness[place] = fitness[kept[place]]
    return len(kept)


@kernel
def _assign_raw_fitness(work: Workspace, count: int) -> None:
    """The summed strengths of a solution's dominators. A strength is the number dominated."""
    words = range((count + 63) >> 6)
    for member in range(count):
        work.strengths[member] = 0
        for word in words:
            work.strengths[member] += count_bits(dominated(work.relations, member, word))
    for member in range(count):
        total = 0
        for word in words:
            stronger = dominators(work.relations, member, word)
            while stronger:
                bit, stronger = take_lowest(stronger)
                total += work.strengths[64 * word + bit]
        work.fitness[member] = -total


@view
def _contenders(work: Workspace, count: int, places: int) -> Integers:
    """Those whose raw fitness can win a place. Density, being below 1, cannot help the rest."""
    for member in range(count):
        work.scratch[member] = work.fitness[member]
    edge, found = nth_smallest(work.scratch[:count], count - places), 0
    for member in range(count):
        work.chosen[found] = member
        found += work.fitness[member] >= edge
    return work.chosen[:found]


@kernel
def _add_density(work: Workspace, count: int, members: Integers) -> None:
    """1 / (the distance to the k-th nearest of all solutions + 2)."""
    columns, row = work.neighbours.columns, work.neighbours.rows[0]
    k, squared = min(work.density_neighbour, count - 1), 0.0
    lay_out(columns, work.solutions, work.everyone[:count])
    for member in members:
        if k > 0:
            squared_distances(columns, member, 0, count, row)
            squared = nth_nearest(row, count, k, squared, work.scratch)
        work.fitness[member] -= 1 / (np.sqrt(squared) + 2)
