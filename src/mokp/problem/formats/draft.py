"""An instance while it is read: each value checked on its line, and decimals kept exact."""

import logging
import math
from dataclasses import dataclass, field

from mokp.errors import InputError
from mokp.problem.instance import MAX_CONSTRAINTS, MAX_ITEMS, MAX_OBJECTIVES, MAX_TOTAL, Instance
from mokp.problem.numerals import Number, quoted
from mokp.problem.text import Text

_MOST = {
    "items": MAX_ITEMS,
    "objectives": MAX_OBJECTIVES,
    "constraints": MAX_CONSTRAINTS,
    "knapsacks": MAX_CONSTRAINTS,
}
_UNLIMITED = 10**100  # Ishibuchi's files give 1e+155 to a knapsack that constrains nothing.


@dataclass
class Draft:
    text: Text
    profits: list[list[Number]] = field(default_factory=list)
    weights: list[list[Number]] = field(default_factory=list)
    capacities: list[Number] = field(default_factory=list)
    item_names: tuple[str, ...] | None = None

    def size(self, what: str, cell: str, line: int) -> int:
        """A number of items, objectives or constraints, refused before any of them is read."""
        size = self.text.number(cell, line)
        if not isinstance(size, int) or size < 1:
            raise self.text.error(line, f"{quoted(cell)} cannot be the number of {what}")
        if size > _MOST[what]:
            raise self.text.error(line, f"{cell} {what} are more than the limit of {_MOST[what]:,}")
        return size

    def value(self, what: str, cell: str, line: int) -> Number:
        """A profit, a weight or a capacity."""
        value = self.text.number(cell, line)
        if value < 0:
            cause = "is negative"
        elif what != "capacity" and value > MAX_TOTAL:
            cause = f"is more than the limit of {MAX_TOTAL:.0e}"
        elif what == "profit" and not isinstance(value, int):
            cause = (
                "is not a whole number; give this objective in a smaller unit "
                f"(multiply it by {_power_of_ten([value]):,})"
            )
        else:
            return value
        raise self.text.error(line, f"the {what} {quoted(cell)} {cause}")

    def instance(self, name: str) -> Instance:
        constraints = [
            self._whole(number, *constraint)
            for number, constraint in enumerate(zip(self.weights, self.capacities, strict=True), 1)
            if constraint[1] < _UNLIMITED
        ] or [([0] * len(self.weights[0]), 0.0)]
        weights, capacities = zip(*constraints, strict=True)
        profits = [[int(profit) for profit in row] for row in self.profits]
        try:
            return Instance(profits, weights, capacities, name, self.item_names)
        except InputError as error:
            raise self.text.error(None, str(error)) from None

    def _whole(self, number: int, row: list[Number], capacity: Number) -> tuple[list[int], float]:
        """A constraint in whole weights that admits exactly the same packings."""
        scale = _power_of_ten(row)
        weights, capacity = [int(weight * scale) for weight in row], capacity * scale
        if scale > 1:
            if scale > MAX_TOTAL or sum(weights) > MAX_TOTAL:
                cause = f"the weights of constraint {number} have too many decimals to keep exact"
                raise self.text.error(None, f"{cause}; round them")
            logging.getLogger(__name__).warning(
                f"{self.text.name}: constraint {number} has decimal weights, so they and its "
                f"capacity are multiplied by {scale:,}; the same packings fit"
            )
        # The nearest double may be the next whole number, which would admit more.
        floor = math.floor(capacity)
        return weights, float(capacity if math.floor(float(capacity)) == floor else floor)


def _power_of_ten(values: list[Number]) -> int:
    """The least one that makes all these decimals whole."""
    denominator, scale = math.lcm(*{value.denominator for value in values}), 1
    while scale % denominator:
        scale *= 10
    return scale
