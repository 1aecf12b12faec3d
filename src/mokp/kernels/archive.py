"""The unbounded archive: every non-dominated solution offered, equal points once.

One point covers another if it is at least as good in every objective. The points lie in a k-d tree
whose nodes know the best and worst values below them, so an offer visits only the few leaves that
could cover it or be covered by it.
"""

from typing import NamedTuple

import numpy as np

from mokp.errors import InputError
from mokp.kernels.arrays import Integers, integers, reservable
from mokp.kernels.clock import PASSED, USED, Clock, log_point, snapshot_due
from mokp.kernels.dominance import covers, lower_to, raise_to
from mokp.kernels.genome import copy_into
from mokp.kernels.jit import inline, kernel, view
from mokp.kernels.point_tree import (
    Tree,
    clear,
    find_cover,
    insert,
    make_tree,
    remove_covered,
    tree_bytes,
)
from mokp.kernels.rng import Random, below

# The entries of `Archive.counts`.
SLOTS = 0  # Slots ever used.
FREE = 1  # How many of those are vacant.
AGE = 2  # Insertions since the tree was built.
WORST_IS_STALE = 3  # Whether a member that held a least value has left.

VACANT = -1
_BYTES = 2 << 30
_DEEPEST = 48  # A tree that grows deeper is built anew.


class Archive(NamedTuple):
    tree: Tree
    members: Integers  # A solution in each slot.
    entered: Integers  # The first snapshot that holds each slot's member, or VACANT.
    free: Integers  # A stack of the vacant slots.
    counts: Integers
    best: Integers  # The greatest value of each objective.
    worst: Integers  # The least value of each. Read it through `worst_values`.
    witness: Integers  # The member that covered the last rejected point. It is tried first.


def make_archive(offers: int, width: int, row_length: int) -> Archive:
    slot_bytes = 8 * row_length + tree_bytes(width)
    slots = reservable(min(offers * slot_bytes, _BYTES)) // slot_bytes
    return Archive(
        tree=make_tree(2 * slots + 128, width),
        members=integers(slots, row_length),
        entered=integers(slots),
        free=integers(slots),
        counts=integers(4),
        best=integers(width),
        worst=np.full(width, 1 << 62),
        witness=np.full(width, -(1 << 62)),
    )


def occupied_slots(archive: Archive) -> Integers:
    return np.flatnonzero(archive.entered[: archive.counts[SLOTS]] != VACANT)


@inline
def is_covered(archive: Archive, point: Integers) -> bool:
    if covers(archive.witness, point, len(archive.witness)):
        return True
    return find_cover(archive.tree, point, archive.witness)


@inline
def offer(archive: Archive, clock: Clock, solution: Integers) -> bool:
    """Keep the solution unless a member covers it, and drop what it dominates."""
    if is_covered(archive, solution):
        return False
    _admit(archive, clock, solution)
    return True


@kernel
def offer_by_snapshot(archive: Archive, clock: Clock, points: Integers) -> None:
    """Offer the point of each evaluation, so as to have the front at each of the snapshots.

    Between two snapshots the order does not matter. The latest points go first, since they are
    usually the best, and then few of the others get in only to be dropped.
    """
    start = 0
    for stop in clock.snapshots:
        clock.counts[USED] = stop
        for evaluation in range(min(stop, len(points)) - 1, start - 1, -1):
            offer(archive, clock, points[evaluation])
        start = stop


@kernel
def _admit(archive: Archive, clock: Clock, solution: Integers) -> None:
    """Drop the members that the solution dominates, log them for the snapshots, and add it."""
    counts = archive.counts
    while snapshot_due(clock, clock.counts[USED] - 1):
        clock.counts[PASSED] += 1
    dropped = archive.free[counts[FREE] :]
    for slot in dropped[: remove_covered(archive.tree, solution, dropped)]:
        if archive.entered[slot] < clock.counts[PASSED]:
            log_point(clock, archive.members[slot], archive.entered[slot], clock.counts[PASSED])
        for axis in range(len(archive.worst)):
            if archive.worst[axis] == archive.members[slot, axis] < solution[axis]:
                counts[WORST_IS_STALE] = True
        archive.entered[slot] = VACANT
        counts[FREE] += 1

    slot = _vacant_slot(archive)
    copy_into(archive.members[slot], solution)
    archive.entered[slot] = clock.counts[PASSED]
    raise_to(archive.best, solution)
    lower_to(archive.worst, solution)
    depth = insert(archive.tree, solution, slot)
    counts[AGE] += 1
    if counts[AGE] > 64 + (counts[SLOTS] - counts[FREE]) // 2 or depth > _DEEPEST:
        _rebuild(archive)


@inline
def _vacant_slot(archive: Archive) -> int:
    counts = archive.counts
    if counts[FREE]:
        counts[FREE] -= 1
        return archive.free[counts[FREE]]
    if counts[SLOTS] == len(archive.members):
        raise InputError("the front has outgrown the memory of an archive (2 GB at most)")
    counts[SLOTS] += 1
    return counts[SLOTS] - 1


@inline
def _rebuild(archive: Archive) -> None:
    """Insert the members afresh in a scattered order, which tightens and balances the tree."""
    clear(archive.tree)
    archive.counts[AGE] = 0
    cycle = 1
    while cycle < archive.counts[SLOTS]:
        cycle *= 2
    stride = int(0.618 * cycle) | 1  # Any odd stride meets each slot once. This one scatters well.
    for step in range(cycle):
        slot = step * stride & (cycle - 1)
        if slot < archive.counts[SLOTS] and archive.entered[slot] != VACANT:
            insert(archive.tree, archive.members[slot], slot)


@view
def worst_values(archive: Archive) -> Integers:
    """The least value of each objective among the members."""
    if archive.counts[WORST_IS_STALE]:
        archive.counts[WORST_IS_STALE] = False
        copy_into(archive.worst, archive.best)
        for slot in range(archive.counts[SLOTS]):
            if archive.entered[slot] != VACANT:
                lower_to(archive.worst, archive.members[slot])
    return archive.worst


@view
def random_solution(archive: Archive, random: Random) -> Integers:
    slot = below(random, archive.counts[SLOTS])
    while archive.entered[slot] == VACANT:
        slot = below(random, archive.counts[SLOTS])
    return archive.members[slot]
