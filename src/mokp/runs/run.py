"""The result of one search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mokp.problem.instance import Profits


@dataclass(frozen=True, eq=False)
class History:
    """Snapshots of the front during a run: `history[i]` is the front at `evaluations[i]`.

    Successive fronts share most of their points, so a point is kept once, with the span of
    snapshots that hold it: `first <= i < stop`.
    """

    evaluations: NDArray[np.int64]
    points: Profits
    first: NDArray[np.int64]
    stop: NDArray[np.int64]

    @classmethod
    def of(cls, evaluations: ArrayLike, fronts: Sequence[Profits]) -> Self:
        """From a whole front for each snapshot. A point is then kept once for each."""
        points = np.vstack(fronts)
        first = np.repeat(np.arange(len(fronts)), [len(front) for front in fronts])
        order = np.lexsort(points.T[::-1])
        return cls(np.array(evaluations, np.int64), points[order], first[order], first[order] + 1)

    def __len__(self) -> int:
        return len(self.evaluations)

    def __getitem__(self, index: int) -> Profits:
        index = range(len(self))[index]
        return self.points[(self.first <= index) & (index < self.stop)]

    def __iter__(self) -> Iterator[Profits]:
        return (self[index] for index in range(len(self)))


@dataclass(frozen=True, eq=False)
class Run:
    """A front, the packings behind it, and all that is needed to make it again.

    Attributes
    ----------
    objectives
        (points, objectives): mutually non-dominated, without repeats, in ascending order.
    packed_solutions
        `solutions` as bits. The first item is a byte's highest bit, and in a `Front` its lowest.
    evaluations, budget, cpu_seconds
        What was used, of what was allowed, and in what time without compilation.
    snapshots
        The fronts that the algorithm would have reported on the way.
    evaluated
        With `record_all=True`, the front of all points evaluated by each snapshot and by the end.
    """

    algorithm: str
    instance: str
    parameters: dict[str, Any]
    seed: int
    budget: int
    evaluations: int
    cpu_seconds: float
    n_items: int
    objectives: Profits = field(repr=False)
    packed_solutions: NDArray[np.uint8] = field(repr=False)
    snapshots: History | None = field(default=None, repr=False)
    evaluated: History | None = field(default=None, repr=False)

    @property
    def evaluated_front(self) -> Profits | None:
        """The non-dominated points of all that were evaluated, if the run recorded them."""
        return None if self.evaluated is None else self.evaluated[-1]

    @property
    def solutions(self) -> NDArray[np.bool_]:
        """(points, items) booleans: the feasible packing behind each row of `objectives`."""
        return np.unpackbits(self.packed_solutions, axis=1, count=self.n_items).view(np.bool_)
