"""A multiobjective 0/1 knapsack problem, and the limits on its size."""

import hashlib
import logging
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mokp.errors import InputError

MAX_ITEMS = 50_000  # Orderings of the items are stored in 16 bits.
MAX_OBJECTIVES = 24  # The adaptive grid has at least two cells an axis, and 2^24 in all.
MAX_CONSTRAINTS = 100
MAX_TOTAL = 10**15  # Every sum of profits or weights stays exact in a double.
_MAX_DECIMALS = 22  # Higher powers of ten are not exact in a double.

# Profits or their sums in the user's units: int64, or float64 where profits have decimals.
Profits = NDArray[Any]

_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Instance:
    """Maximise `profits @ x` over 0/1 vectors x with `weights @ x <= capacities`.

    Digits that exact sums have no room for are rounded, with a notice.

    Parameters
    ----------
    profits
        (objectives, items), none negative. They keep the user's units, with `decimals` digits after
        the point; searches and proofs work on `whole`.
    weights, capacities
        (constraints, items) and (constraints,), none negative. A constraint with decimal weights is
        multiplied by a power of ten, which admits the same packings.

    Examples
    --------
    >>> prices = Instance([[12.5, 0.99], [3, 4]], [[1, 1]], [2])
    >>> prices.decimals, prices.whole.profits.tolist()
    (2, [[1250, 99], [300, 400]])
    >>> prices.in_user_units([1349, 700]).tolist()
    [13.49, 7.0]
    """

    profits: Profits
    decimals: int = field(init=False)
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
        profits = _matrix(profits, "profits", "objectives", MAX_OBJECTIVES)
        weights = _matrix(weights, "weights", "constraints", MAX_CONSTRAINTS)
        capacities = _numbers(capacities, "capacities", dimensions=1)
        item_names = None if item_names is None else tuple(item_names)
        objectives, items = profits.shape
        if objectives < 2:
            raise InputError("an instance needs at least two objectives")
        if weights.shape[1] != items:
            raise InputError(f"{items} items have profits, {weights.shape[1]} weights")
        if len(capacities) != len(weights):
            raise InputError(f"{len(capacities)} capacities for {len(weights)} rows of weights")
        if item_names is not None and len(item_names) != items:
            raise InputError(f"{len(item_names)} item names for {items} items")

        profits, decimals = _exact_profits(profits, name)
        for index, (row, capacity) in enumerate(zip(weights, capacities, strict=True)):
            where = f"{name}: constraint {index + 1}"
            weights[index], capacities[index] = _whole_constraint(row, capacity, where)
        vars(self).update(
            profits=_read_only(profits if decimals else profits.astype(np.int64)),
            decimals=decimals,
            weights=_read_only(weights.astype(np.int64)),
            capacities=_read_only(capacities),
            name=name,
            item_names=item_names,
        )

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
        return _read_only(limits)

    @property
    def whole(self) -> "Instance":
        """The same problem with its profits times `10**decimals`, so that they are integers."""
        return self._scaled if self.decimals else self

    @cached_property
    def _scaled(self) -> "Instance":
        profits = self.in_whole_units(self.profits)
        return Instance(profits, self.weights, self.capacities, self.name, self.item_names)

    def in_user_units(self, points: ArrayLike) -> Profits:
        """Points of `whole` as points of this instance."""
        return np.asarray(points) / 10.0**self.decimals if self.decimals else np.asarray(points)

    def in_whole_units(self, points: ArrayLike) -> NDArray[np.int64]:
        """Points of this instance as the nearest points of `whole`."""
        return _shifted(np.asarray(points), self.decimals).astype(np.int64)

    @cached_property
    def digest(self) -> str:
        """Equal for two instances that pose the same problem, whatever their names."""
        sizes = np.array([self.n_objectives, self.n_constraints, self.n_items])
        arrays = [sizes, self.whole.profits, self.weights, self.limits]
        if self.decimals:
            arrays.append(np.array([self.decimals]))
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
    return array


def _matrix(values: ArrayLike, what: str, rows: str, most_rows: int) -> NDArray[np.float64]:
    array = _numbers(values, what, dimensions=2)
    if len(array) > most_rows:
        raise InputError(f"{len(array):,} {rows} are more than the limit of {most_rows}")
    if array.shape[1] > MAX_ITEMS:
        raise InputError(f"{array.shape[1]:,} items are more than the limit of {MAX_ITEMS:,}")
    if array.sum(axis=1).max() > MAX_TOTAL:
        raise InputError(f"the {what} add up to more than the limit of {MAX_TOTAL:.0e}")
    return array


def _exact_profits(profits: NDArray[np.float64], name: str) -> tuple[NDArray[np.float64], int]:
    whole, decimals = _as_whole_numbers(profits)
    kept = whole / 10.0**decimals
    if change := np.abs(kept - profits).max():
        _log.warning(
            f"{name}: the profits are rounded to {decimals} decimals, so that their sums are "
            f"exact; none changes by more than {change:.1e}"
        )
    return kept, decimals


def _whole_constraint(
    weights: NDArray[np.float64], capacity: float, where: str
) -> tuple[NDArray[np.float64], float]:
    whole, decimals = _as_whole_numbers(weights)
    scaled = f"so they and its capacity are multiplied by {10**decimals:,}"
    if change := np.abs(whole / 10.0**decimals - weights).sum():
        _log.warning(
            f"{where} has weights with too many digits for exact sums, {scaled} and the weights "
            f"rounded; only a packing within {change:.1e} of the capacity can be judged otherwise"
        )
    elif decimals:
        _log.warning(f"{where} has decimal weights, {scaled}; the same packings fit")
    return whole, float(Decimal(str(capacity)).scaleb(decimals))  # In doubles, 0.29 * 100 < 29.


def _as_whole_numbers(values: NDArray[np.float64]) -> tuple[NDArray[np.float64], int]:
    """`values * 10**decimals`, for the fewest decimals that lose nothing, or the most that fit."""
    for decimals in range(_MAX_DECIMALS + 1):
        whole = _shifted(values, decimals)
        if np.array_equal(whole / 10.0**decimals, values):
            return whole, decimals
        if _shifted(values, decimals + 1).sum(axis=-1).max() > MAX_TOTAL:
            break
    return _as_whole_numbers(whole / 10.0**decimals)  # 0.1 + 0.2, once rounded, needs one decimal.


def _shifted(values: NDArray[Any], decimals: int) -> NDArray[np.float64]:
    return np.rint(values * 10.0**decimals)


def _read_only(array: NDArray[Any]) -> NDArray[Any]:
    array.setflags(write=False)
    return array
