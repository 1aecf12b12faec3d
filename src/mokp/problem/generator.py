"""The twelve instances of Zitzler and Thiele (1999), from the seeds that reproduce them."""

from collections.abc import Iterator

import numpy as np

from mokp.problem.instance import Instance

SEEDS = {
    "2-100": 123, "3-100": 934, "4-100": 41542,
    "2-250": 7, "3-250": 11111, "4-250": 5555,
    "2-500": 9995, "3-500": 76, "4-500": 63177,
    "2-750": 4154, "3-750": 555, "4-750": 6177,
}  # fmt: skip


def generate(name: str) -> Instance:
    """The original instance called `name`, as in "2-500" (objectives-items)."""
    knapsacks, items = map(int, name.split("-"))
    values = np.fromiter(_values(SEEDS[name]), dtype=np.int64, count=knapsacks * items * 2)
    weights, profits = values.reshape(knapsacks, items, 2).transpose(2, 0, 1)
    return Instance(profits, weights, weights.sum(axis=1) / 2, name)


def _values(state: int) -> Iterator[int]:
    """Numbers from 10 to 100, by the sample generator of the C standard."""
    while True:
        state = (state * 1103515245 + 12345) % 2**31
        yield 10 + (state >> 16) % 91
