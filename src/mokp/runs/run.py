"""The result of one search."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class History:
    """Snapshots of the front during a run: `history[i]` is the front at `evaluations[i]`.

    Successive fronts share most of their points, so a point is kept once, with the span of
    snapshots that hold it: `first <= i < stop`.
    """

    evaluations: NDArray[np.int64]
    points: NDArray[np.int64]
    first: NDArray[np.int64]
    stop: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.evaluations)

    def __getitem__(self, index: int) -> NDArray[np.int64]:
        index = range(len(self))[index]
        return self.points[(self.first <= index) & (index < self.stop)]

    def __iter__(self) -> Iterator[NDArray[np.int64]]:
        return (self[index] for index in range(len(self)))


@dataclass(frozen=True, eq=False)
class Run:
    """A front, the packings behind it, and all that is needed to make it again.

    `objectives` is (points, k): mutually non-dominated, without repeats, in ascending order.
    `evaluations` were used of the `budget`, in `cpu_seconds` without compilation.
    """

    algorithm: str
    instance: str
    parameters: dict[str, Any]
    seed: int
    budget: int
    evaluations: int
    cpu_seconds: float
    n_items: int
    objectives: NDArray[np.int64] = field(repr=False)
    packed_solutions: NDArray[np.uint8] = field(repr=False)
    snapshots: History | None = field(default=None, repr=False)

    @property
    def solutions(self) -> NDArray[np.bool_]:
        """(points, items) booleans: the feasible packing behind each row of `objectives`."""
        return np.unpackbits(self.packed_solutions, axis=1, count=self.n_items).view(np.bool_)
