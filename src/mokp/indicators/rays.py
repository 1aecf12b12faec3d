"""Where rays meet the attainment surface of a front."""

import numpy as np
from numpy.typing import NDArray

from mokp.indicators.blocks import Blocks
from mokp.indicators.points import Points
from mokp.indicators.scans import lesser, place_of_greatest
from mokp.kernels.jit import inline, kernel


def even_sample(count: int, dimensions: int) -> Points:
    """Points spread evenly inside the unit cube, the same every time.

    The first coordinate takes equal steps, and the rest follow Roberts's sequence R_d.
    """
    ratio = 2.0
    for _ in range(60):
        ratio = (1 + ratio) ** (1 / max(dimensions, 2))
    steps = np.array([1 / count, *ratio ** -np.arange(1.0, dimensions)])[:dimensions]
    return np.outer(np.arange(count) + 0.5, steps) % 1


def reach(front: Blocks, origin: Points, directions: Points) -> tuple[Points, NDArray[np.intp]]:
    """For each ray d, the greatest t such that a point covers origin + t d, and that point's row.

    That is the maximum over the points z of min_i (z_i − origin_i) / d_i. An objective whose origin
    is −∞ is left out. If no point covers the origin, the length is 0.
    """
    lengths, rows = np.empty(len(directions)), np.empty(len(directions), np.intp)
    bounds, scores = np.empty(len(front.rows)), np.empty(front.rows.shape[1])
    _reach(front, origin, 1 / directions, bounds, scores, lengths, rows)
    return lengths, rows


@inline
def _score(columns: Points, origin: Points, scale: Points, scores: Points) -> None:
    start, factor = origin[0], scale[0]
    for j in range(len(scores)):
        scores[j] = (columns[0, j] - start) * factor
    for i in range(1, len(columns)):
        start, factor = origin[i], scale[i]
        for j in range(len(scores)):
            scores[j] = lesser(scores[j], (columns[i, j] - start) * factor)


@kernel
def _reach(
    front: Blocks,
    origin: Points,
    scales: Points,
    bounds: Points,
    scores: Points,
    lengths: Points,
    rows: NDArray[np.intp],
) -> None:
    """For each ray, scan the most promising block, then each one whose box reaches further."""
    for ray in range(len(scales)):
        _score(front.high, origin, scales[ray], bounds)
        first, best, row = place_of_greatest(bounds), -np.inf, 0
        for step in range(len(bounds)):
            block = first ^ step  # Outwards through the k-d tree.
            if bounds[block] > best:
                _score(front.columns[block], origin, scales[ray], scores)
                place = place_of_greatest(scores)
                if scores[place] > best:
                    best, row = scores[place], front.rows[block, place]
        lengths[ray], rows[ray] = max(best, 0.0), row
