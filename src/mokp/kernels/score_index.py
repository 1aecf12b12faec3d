"""An index that finds the points with the highest scalar score without scoring them all.

Points lie in blocks of near neighbours. A block is a box with a tilted lid, which bounds its
scores under any weights. Everything here is rough, in single precision: see `rounding_margin`.
"""

from typing import Any, NamedTuple

import numpy as np

from mokp.kernels.arrays import Floats, Integers, Singles, integers, singles
from mokp.kernels.bits import take_lowest
from mokp.kernels.jit import inline, kernel
from mokp.kernels.simd import (
    count_bits,
    largest,
    load,
    lowest_bit,
    maximum,
    minimum,
    padded,
    smallest,
    store,
    where,
)

LANES = 32  # Points in a full block.
FULL = (1 << LANES) - 1
NOWHERE = -1e18  # The coordinate of an empty lane or block.
EVERYONE = -1e16  # A bar that every real score reaches, and no empty lane.
_SEED_BLOCKS = 4


class ScoreIndex(NamedTuple):
    by_tchebycheff: bool
    points: Singles  # (blocks, objectives, LANES)
    births: Singles  # The weights under which each point was made. Their mean tilts the lid.
    labels: Integers
    filled: Integers  # A bit for each lane in use.
    centre: Singles  # (objectives, blocks)
    radius: Singles
    tilt: Singles
    height: Singles  # Of the lid above the centre.
    bounds: Singles
    guesses: Singles
    visited: Integers
    scores: Singles  # Of the visited blocks.


def make_score_index(capacity: int, objectives: int, by_tchebycheff: bool) -> ScoreIndex:
    blocks = padded(capacity * 5 // (4 * LANES) + 1, LANES)  # Spare lanes let neighbours gather.
    return ScoreIndex(
        by_tchebycheff,
        points=singles(blocks, objectives, LANES) + NOWHERE,
        births=singles(blocks, objectives, LANES),
        labels=integers(blocks, LANES),
        filled=integers(blocks),
        centre=singles(objectives, blocks) + NOWHERE,
        radius=singles(objectives, blocks),
        tilt=singles(objectives, blocks),
        height=singles(blocks),
        bounds=singles(blocks),
        guesses=singles(blocks),
        visited=integers(blocks),
        scores=singles(blocks * LANES),
    )


@inline
def rounding_margin(weights: Floats, ideal: Integers) -> float:
    """More than any rough score or bound can be out by, for weights that add up to 1."""
    scale = 0
    for value in ideal:
        scale = max(scale, value)
    return (len(weights) + 8) * 2.0**-22 * scale


@kernel
def add_point(index: ScoreIndex, point: Integers, weights: Floats, label: int) -> int:
    """Put a point in an empty block, or else the nearest with room. Return its position."""
    block, least = 0, np.inf
    for other in range(len(index.filled)):
        distance = 0.0
        for axis in range(len(weights)):
            distance += (point[axis] - index.centre[axis, other]) ** 2
        distance = distance if index.filled[other] else -1.0
        if distance < least and index.filled[other] != FULL:
            block, least = other, distance
    lane = lowest_bit(~index.filled[block])
    for axis in range(len(weights)):
        index.points[block, axis, lane] = point[axis]
        index.births[block, axis, lane] = weights[axis]
    index.labels[block, lane] = label
    index.filled[block] |= 1 << lane
    _fit_box(index, block)
    return block * LANES + lane


@kernel
def remove_point(index: ScoreIndex, position: int) -> None:
    block, lane = position // LANES, position % LANES
    for axis in range(len(index.centre)):
        index.points[block, axis, lane], index.births[block, axis, lane] = NOWHERE, 0.0
    index.filled[block] &= ~(1 << lane)
    _fit_box(index, block)


@kernel
def _fit_box(index: ScoreIndex, block: int) -> None:
    filled = index.filled[block]
    heights = load(index.births[block, 0], 0, LANES) * 0.0
    for axis in range(len(index.centre)):
        values = load(index.points[block, axis], 0, LANES)
        high = largest(values)
        low = min(high, smallest(where(filled, values, np.inf)))
        tilt = 0.0
        for weight in index.births[block, axis]:
            tilt += weight
        index.centre[axis, block], index.radius[axis, block] = (high + low) / 2, (high - low) / 2
        index.tilt[axis, block] = tilt / max(1, count_bits(filled))
        heights = heights + (values - index.centre[axis, block]) * index.tilt[axis, block]
    index.height[block] = largest(heights)


@kernel
def list_best(
    index: ScoreIndex, weights: Floats, ideal: Integers, wanted: int, labels: Integers
) -> tuple[int, float]:
    """List `wanted` points or a few more, and return their count and a score that no other beats.

    With more than LANES wanted, all are listed.
    """
    margin, bar, visits = rounding_margin(weights, ideal), EVERYONE, 0
    guess_bar = _bar_reached_by(_bound_blocks(index, weights, ideal), _SEED_BLOCKS)

    # The likeliest blocks set a first bar. Then comes every block that might reach it.
    tops = where(0, load(index.scores, 0, LANES), EVERYONE)  # Each lane's best.
    for likeliest in (True, False):
        for at in range(0, len(index.filled), LANES):
            chosen = load(index.guesses, at, LANES) >= guess_bar
            if not likeliest:
                chosen = ~chosen & (load(index.bounds, at, LANES) >= bar - 3 * margin)
            while chosen:
                lane, chosen = take_lowest(chosen)
                scores = _score(index.points[at + lane], 0, weights, ideal, index.by_tchebycheff)
                store(index.scores, visits * LANES, scores)
                tops = maximum(tops, scores)
                index.visited[visits] = at + lane
                visits += 1
        if wanted <= LANES:
            bar = max(bar, _bar_reached_by(tops, wanted))

    count = 0
    for visit in range(visits):
        reached = load(index.scores, visit * LANES, LANES) >= bar - 3 * margin
        while reached:
            lane, reached = take_lowest(reached)
            labels[count] = index.labels[index.visited[visit], lane]
            count += 1
    return count, bar - 2 * margin


@inline
def _score(columns: Singles, at: int, weights: Floats, ideal: Integers, tchebycheff: bool) -> Any:
    if tchebycheff:
        scores = (load(columns[0], at, LANES) - ideal[0]) * weights[0]
        for axis in range(1, len(weights)):
            part = (load(columns[axis], at, LANES) - ideal[axis]) * weights[axis]
            scores = minimum(scores, part)
        return scores
    scores = load(columns[0], at, LANES) * weights[0]
    for axis in range(1, len(weights)):
        scores = scores + load(columns[axis], at, LANES) * weights[axis]
    return scores


@inline
def _bound_blocks(index: ScoreIndex, weights: Floats, ideal: Integers) -> Any:
    """Bound each block's best score and guess it. Return each lane's best guess.

    With tilt t, w·x = w·centre + t·(x - centre) + (w - t)·(x - centre). The lid bounds the second
    term, and the box the third.
    """
    tops = where(0, load(index.guesses, 0, LANES), NOWHERE)
    for at in range(0, len(index.filled), LANES):
        guesses = _score(index.centre, at, weights, ideal, index.by_tchebycheff)
        if index.by_tchebycheff:
            bounds = where(0, guesses, np.inf)
            for axis in range(len(weights)):
                corner = load(index.centre[axis], at, LANES) + load(index.radius[axis], at, LANES)
                bounds = minimum(bounds, (corner - ideal[axis]) * weights[axis])
        else:
            bounds = guesses = guesses + load(index.height, at, LANES)
            for axis in range(len(weights)):
                turn = load(index.tilt[axis], at, LANES) - weights[axis]
                bounds = bounds + maximum(turn, turn * -1.0) * load(index.radius[axis], at, LANES)
        store(index.guesses, at, guesses)
        store(index.bounds, at, bounds)
        tops = maximum(tops, guesses)
    return tops


@inline
def _bar_reached_by(tops: Any, lanes: int) -> float:
    """A value, found by bisection, that at least so many lanes reach and few more do."""
    bar, too_high = smallest(tops), largest(tops)
    for _ in range(7):
        middle = np.float32(0.5) * (bar + too_high)
        reached = count_bits(tops >= middle) >= lanes
        bar, too_high = (middle, too_high) if reached else (bar, middle)
    return bar
