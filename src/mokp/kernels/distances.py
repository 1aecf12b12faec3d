"""Euclidean distances from one point to many, and the nearest among them.

They are in single precision. A squared distance is exact up to a distance of 4096, among points
that span less than 2^24; beyond that it has seven digits. They only ever measure crowding.
"""

import numpy as np

from mokp.kernels.arrays import Floats, Integers, Singles, singles
from mokp.kernels.bits import take_lowest
from mokp.kernels.jit import inline, kernel
from mokp.kernels.selection import nth_smallest
from mokp.kernels.simd import load, lowest_bit, minimum, padded, smallest, store

LANES = 32


def distance_rows(rows: int, points: int) -> Singles:
    """Room for `rows` rows with a number for each point."""
    return singles(rows, padded(points, LANES))


@inline
def whole_vectors(count: int) -> int:
    return (count + LANES - 1) & -LANES


@kernel
def lay_out(columns: Singles, points: Integers, chosen: Integers) -> None:
    """Copy the chosen points, an objective to a row. The padding lies infinitely far away."""
    for axis in range(len(columns)):
        for place in range(len(chosen)):
            columns[axis, place] = points[chosen[place], axis] - points[chosen[0], axis]
        for place in range(len(chosen), whole_vectors(len(chosen))):
            columns[axis, place] = np.inf


@inline
def squared_distances(columns: Singles, origin: int, start: int, count: int, row: Singles) -> None:
    """From point `origin` to those from `start`'s vector on. To itself it is infinite."""
    for at in range(start & -LANES, count, LANES):
        step = load(columns[0], at, LANES) - columns[0, origin]
        total = step * step
        for axis in range(1, len(columns)):
            step = load(columns[axis], at, LANES) - columns[axis, origin]
            total = total + step * step
        store(row, at, total)
    row[origin] = np.inf


@inline
def nearest(row: Singles, start: int, count: int) -> int:
    """The first place of the least value, looking from `start`'s vector on."""
    at = start & -LANES
    least = load(row, at, LANES)
    for further in range(at + LANES, count, LANES):
        least = minimum(least, load(row, further, LANES))
    value = smallest(least)
    while not load(row, at, LANES) <= value:
        at += LANES
    return at + lowest_bit(load(row, at, LANES) <= value)


@inline
def nth_nearest(row: Singles, count: int, n: int, guess: float, scratch: Floats) -> float:
    """The n-th least value, from 1. Only values up to a bound grown from `guess` are ordered."""
    bound, found = 1.25 * guess, 0
    while found < n:
        found = 0
        for at in range(0, count, LANES):
            within = load(row, at, LANES) <= bound
            while within:
                lane, within = take_lowest(within)
                scratch[found] = row[at + lane]
                found += 1
        bound = 2 * bound + 1
    return nth_smallest(scratch[:found], n - 1)
