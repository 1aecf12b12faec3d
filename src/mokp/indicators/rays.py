"""Where rays meet the attainment surface of a front."""

import numpy as np
from numpy.typing import NDArray

from mokp.indicators.blocks import Blocks, cut_into_blocks
from mokp.indicators.points import Points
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


def neighbours_together(directions: Points) -> Points:
    """The rays in an order that makes `reach` quick: each starts where the last one met."""
    rows = cut_into_blocks(directions, width=16).rows.ravel()
    return directions[list(dict.fromkeys(rows))]


def reach(front: Blocks, origin: Points, directions: Points) -> tuple[Points, NDArray[np.intp]]:
    """For each ray d, the greatest t such that a point covers origin + t d, and that point's row.

    That is the maximum over the points z of min_i (z_i − origin_i) / d_i. An objective whose origin
    is −∞ is left out.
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
            score = (columns[i, j] - start) * factor
            scores[j] = score if score < scores[j] else scores[j]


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
    home = place = 0
    for ray in range(len(scales)):
        scale = scales[ray]
        best = np.inf
        for i in range(len(origin)):
            best = min(best, (front.columns[home, i, place] - origin[i]) * scale[i])
        _score(front.high, origin, scale, bounds)
        first = home
        for step in range(len(bounds)):
            block = first ^ step  # Outwards through the k-d tree, from the last ray's block.
            if bounds[block] > best:
                _score(front.columns[block], origin, scale, scores)
                better = 0
                for j in range(len(scores)):
                    better += scores[j] > best
                if better:
                    home = block
                    for j in range(len(scores)):
                        if scores[j] > best:
                            best, place = scores[j], j
        lengths[ray], rows[ray] = best, front.rows[home, place]
