"""A multiobjective 0/1 knapsack problem, and the limits on its size."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mokp.errors import InputError

MAX_ITEMS = 50_000  # Orderings of the items are stored in 16 bits.
MAX_OBJECTIVES = 24  # The adaptive grid has at least two cells an axis, and 2^24 in all.
MAX_CONSTRAINTS = 100
MAX_TOTAL = 10**15  # Every sum of profits or weights stays exact in a double.


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Instance:
    """Maximise `profits @ x` over 0/1 vectors x with `weights @ x <= capacities`.

    `profits` is (objectives, items) and `weights` is (constraints, items), both of non-negative
    integers. A capacity may be fractional, as in the original instances.
    """

    profits: NDArray[np.int64]
    weights: NDArray[np.int64]
    capacities: NDArray[np.float64]
    name: str
    item_names: tuple[str, ...] | None

    def __init__(
        self,
        profits: ArrayLike,
        weights: ArrayLike,
        capacities: ArrayLike,
        name: str = "instance",
        item_names: tuple[str, ...] | None = None,
    ) -> None:
        vars(self).update(
            profits=_integer_matrix(profits, "profits", "objectives", MAX_OBJECTIVES),
            weights=_integer_matrix(weights, "weights", "constraints", MAX_CONSTRAINTS),
            capacities=_numbers(capacities, "capacities", dimensions=1),
            name=name,
            item_names=None if item_names is None else tuple(item_names),
        )
        if self.n_objectives < 2:
            raise InputError("an instance needs at least two objectives")
        if self.weights.shape[1] != self.n_items:
            raise InputError(f"{self.n_items} items have profits, {self.weights.shape[1]} weights")
        if len(self.capacities) != self.n_constraints:
            raise InputError(
                f"{len(self.capacities)} capacities for {self.n_constraints} rows of weights"
            )
        if self.item_names is not None and len(self.item_names) != self.n_items:
            raise InputError(f"{len(self.item_names)} item names for {self.n_items} items")

    @property
    def n_objectives(self) -> int:
        return self.profits.shape[0]

    @property
    def n_constraints(self) -> int:
        return self.weights.shape[0]

    @property
    def n_items(self) -> int:
        return self.profits.shape[1]

    @cached_property
    def limits(self) -> NDArray[np.int64]:
        """The capacities as integers that admit the same packings."""
        limits = np.minimum(np.floor(self.capacities), self.weights.sum(axis=1)).astype(np.int64)
        limits.setflags(write=False)
        return limits

    @cached_property
    def digest(self) -> str:
        """Equal for two instances that pose the same problem, whatever their names."""
        sizes = np.array([self.n_objectives, self.n_constraints, self.n_items])
        arrays = (sizes, self.profits, self.weights, self.limits)
        return hashlib.sha256(b"".join(a.astype("<i8").tobytes() for a in arrays)).hexdigest()[:16]

    def __repr__(self) -> str:
        return (
            f"Instance({self.name!r}: {self.n_objectives} objectives, "
            f"{self.n_constraints} constraints, {self.n_items} items)"
        )


def _numbers(values: ArrayLike, what: str, dimensions: int) -> NDArray[np.float64]:
    try:
        array = np.array(values, dtype=np.float64, ndmin=dimensions, order="C")
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"the {what} are not numbers in rows of equal length") from None
    if array.ndim != dimensions or array.size == 0:
        shape = "matrix" if dimensions == 2 else "list"
        raise InputError(f"the {what} must be a {shape} that is not empty")
    if not (array >= 0).all():
        raise InputError(f"the {what} must be zero or more, not {array[~(array >= 0)][0]:g}")
    array.setflags(write=False)
    return array


def _integer_matrix(values: ArrayLike, what: str, rows: str, most_rows: int) -> NDArray[np.int64]:
    array = _numbers(values, what, dimensions=2)
    if len(array) > most_rows:
        raise InputError(f"{len(array):,} {rows} are more than the limit of {most_rows}")
    if array.shape[1] > MAX_ITEMS:
        raise InputError(f"{array.shape[1]:,} items are more than the limit of {MAX_ITEMS:,}")
    if array.sum(axis=1).max() > MAX_TOTAL:
        raise InputError(f"the {what} add up to more than the limit of {MAX_TOTAL:.0e}")
    if (array % 1).any():
        raise InputError(f"the {what} must be whole numbers, not {array[array % 1 > 0][0]}")
    matrix = array.astype(np.int64)
    matrix.setflags(write=False)
    return matrix
