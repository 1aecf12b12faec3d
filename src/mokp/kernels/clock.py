"""The evaluation counter, and the log from which snapshots of the front are rebuilt."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mokp.errors import InputError
from mokp.kernels.arrays import Integers, integers, reservable
from mokp.kernels.genome import copy_into
from mokp.kernels.jit import inline, kernel

# The entries of `Clock.counts`.
USED = 0  # Evaluations so far.
BUDGET = 1
STOPPED = 2  # Set from outside, to end the search early.
OFFERED = 3  # Evaluations that were offered to the archive as they were counted.
PASSED = 4  # Snapshots taken.
LOGGED = 5  # Rows of the log in use.
_LOG_BYTES = 1 << 30


class Clock(NamedTuple):
    """The evaluation counters of a search, and its record of snapshots."""

    counts: Integers
    snapshots: Integers  # The evaluations at which one is due.
    log: Integers  # Rows of: a point, the first snapshot that holds it, the one after the last.


def make_clock(budget: int, snapshots: Sequence[int], width: int) -> Clock:
    counts = integers(LOGGED + 1)
    counts[BUDGET] = budget
    rows = reservable(_LOG_BYTES) // (8 * (width + 2)) if snapshots else 0
    return Clock(counts, np.array(snapshots, np.int64), integers(rows, width + 2))


@inline
def snapshot_due(clock: Clock, evaluations: int) -> bool:
    """Whether a snapshot not yet taken falls at or before `evaluations`."""
    passed = clock.counts[PASSED]
    return passed < len(clock.snapshots) and clock.snapshots[passed] <= evaluations


@kernel
def log_point(clock: Clock, point: Integers, first: int, stop: int) -> None:
    if clock.counts[LOGGED] == len(clock.log):
        raise InputError("the snapshots have outgrown their memory (1 GB at most); ask for fewer")
    row = clock.log[clock.counts[LOGGED]]
    copy_into(row[: len(row) - 2], point)
    row[len(row) - 2], row[len(row) - 1] = first, stop
    clock.counts[LOGGED] += 1
