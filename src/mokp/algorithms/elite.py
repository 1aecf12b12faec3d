"""SPEA's external archive, which VEGA* and the weight-based EAs keep too."""

from typing import NamedTuple

from mokp.algorithms.generations import copy_rows, gather
from mokp.kernels.arrays import Floats, Integers, floats, integers
from mokp.kernels.clustering import Clusters, cluster_down, make_clusters
from mokp.kernels.genome import Problem, blank_solutions
from mokp.kernels.jit import kernel
from mokp.kernels.ranking import Relations, first_front, make_relations, relate


class Elite(NamedTuple):
    capacity: int
    merged: Integers  # The last archive, then the new population.
    pool: Integers  # The new archive, then the same population: all that can become parents.
    fitness: Floats  # Of the pool.
    chosen: Integers  # Where in `merged` the new archive's members are.
    relations: Relations  # Within `merged`.
    clusters: Clusters


def make_elite(problem: Problem, capacity: int, population: int) -> Elite:
    size, k = capacity + population, problem.n_objectives
    return Elite(
        capacity,
        merged=blank_solutions(problem, size),
        pool=blank_solutions(problem, size),
        fitness=floats(size),
        chosen=integers(size),
        relations=make_relations(size, k),
        clusters=make_clusters(size, k),
    )


@kernel
def update_elite(elite: Elite, old: int, born: int) -> int:
    """From `old` members and `born` newcomers keep the non-dominated, clustered down if need be."""
    merged = elite.merged[: old + born]
    relate(elite.relations, merged)
    size = first_front(elite.relations, len(merged), False, elite.chosen)
    size = cluster_down(elite.clusters, merged, elite.chosen[:size], elite.capacity)
    gather(elite.pool, merged, elite.chosen[:size])
    copy_rows(elite.pool[size:], merged[old:])
    copy_rows(elite.merged, elite.pool[:size])
    return size
