"""SEAMO2, the simple evolutionary algorithm for multiobjective optimisation (Mumford 2005)."""

from typing import Annotated, NamedTuple

from mokp.algorithms.parameters import Count
from mokp.algorithms.steady_state import (
    CycleStartKind,
    Herd,
    add_random,
    dominated_by_child,
    make_herd,
    mate,
    replace,
    solutions_of,
)
from mokp.kernels.arrays import Integers, integers
from mokp.kernels.dominance import covers, dominates, raise_to
from mokp.kernels.jit import inline, kernel
from mokp.kernels.rng import Random, another, below
from mokp.kernels.search import Search, observe, remaining, running, tick
from mokp.problem.instance import Instance

DIES = -1


class Parameters(NamedTuple):
    population: Annotated[Count, "individuals"]
    cycle_start: CycleStartKind


def solve(instance: Instance, search: Search, parameters: Parameters) -> Integers:
    herd = make_herd(search.problem, parameters.population, parameters.cycle_start)
    size = add_random(search, herd, 0, parameters.population)
    seamo2(search, herd, 0, size, size, remaining(search), integers(search.problem.room_at))
    return solutions_of(search.problem, herd, size)


@kernel
def seamo2(
    search: Search, herd: Herd, start: int, stop: int, alive: int, generations: int, best: Integers
) -> None:
    """Evolve slots `start` to `stop` - 1, out of the first `alive`. `best` starts at zero."""
    for slot in range(start, stop):
        raise_to(best, herd.points[slot])
    observe(search, herd.points[:alive])
    for _ in range(generations):
        for first in range(start, stop):
            if not running(search):
                observe(search, herd.points[:alive])
                return
            second = start + another(search.random, stop - start, first - start)
            mate(search.problem, search.random, herd, first, second)
            tick(search)
            slot = slot_for_child(search.random, herd, start, stop, first, second, best)
            if slot != DIES:
                replace(herd, slot)
                raise_to(best, herd.sums)
        observe(search, herd.points[:alive])


@inline
def slot_for_child(
    random: Random, herd: Herd, start: int, stop: int, first: int, second: int, best: Integers
) -> int:
    """Whom the child replaces, by Figure 4 of the paper."""
    child, points, width = herd.sums, herd.points, len(best)
    if not covers(best, child, width):
        return _slot_for_record(random, herd, start, stop, first, second, best)

    slot = DIES
    if dominates(child, points[first], width):
        slot = first
    elif dominates(child, points[second], width):
        slot = second
    elif covers(points[first], child, width) or covers(points[second], child, width):
        return DIES
    weaker = dominated_by_child(herd, start, stop)
    if weaker <= 0:  # A duplicate, or it dominates nobody.
        return DIES
    return slot if slot != DIES else herd.covered[below(random, weaker)]


@inline
def _slot_for_record(
    random: Random, herd: Herd, start: int, stop: int, first: int, second: int, best: Integers
) -> int:
    """A parent, or else anyone, who holds no record that the child leaves standing."""
    for parent in (first, second):
        if not _holds_record(herd, parent, best):
            return parent
    count = 0
    for slot in range(start, stop):
        herd.covered[count] = slot
        count += not _holds_record(herd, slot, best)
    return herd.covered[below(random, count)] if count else first


@inline
def _holds_record(herd: Herd, slot: int, best: Integers) -> bool:
    holds = False
    for axis in range(len(herd.columns)):
        holds |= herd.points[slot, axis] == best[axis] > herd.sums[axis]
    return holds
