"""How far below its bound a search must go, and how far it can afford to."""

from collections.abc import Sequence
from math import log

import numpy as np
from numpy.typing import NDArray

from mokp.reference.bounds import Bound, Relaxation, headroom

Floats = NDArray[np.float64]


def gaps_to_close(
    bounds: Sequence[Bound], searched: Floats, scales: Floats, nadirs: NDArray[np.int64]
) -> tuple[Floats, int]:
    """The gap that each bound needs to close the open nadirs left to it, and their number.

    A nadir is closed once it lies less than `searched` below some bound. An open one is left to
    the bound that it is nearest to, in units of `scales`. Even a gap of 0 needs a search.
    """
    gaps, count = np.zeros(len(bounds)), 0
    errors = np.array([bound.error for bound in bounds])
    for block in headroom(bounds, nadirs):
        open_rows = block[~(block < searched).any(axis=1)]
        nearest = ((open_rows + 1) / scales).argmin(axis=1)
        np.maximum.at(gaps, nearest, open_rows[range(len(nearest)), nearest] + errors[nearest])
        count += len(nearest)
    return gaps, count


def gap_scale(relaxation: Relaxation, bound: Bound) -> float:
    """A unit in which gaps below different bounds take about equal work.

    It is an average item, unless flips cost far less, as they do where a profit follows the weight.
    """
    item, costs = relaxation.average_item(bound), relaxation.flip_costs(bound)
    return float(np.clip(10 * costs.sum() / max(len(costs), 1), item / 2**16, item))


def gap_with(relaxation: Relaxation, bound: Bound, entropy: float) -> float:
    """The gap that holds about exp(entropy) sets of flips, by the saddle-point estimate."""
    costs = np.sort(relaxation.flip_costs(bound))[:200]
    temperatures = relaxation.average_item(bound) * 2.0 ** np.arange(-16, 4, 0.5)
    odds = np.exp(-np.minimum(costs / temperatures[:, None], 50))
    gaps = (odds / (1 + odds)) @ costs
    entropies = np.log1p(odds).sum(axis=1) + gaps / temperatures
    # Equal ratios cost nothing to flip, and would leave no gap at all.
    return max(np.interp(entropy, entropies, gaps), temperatures[0], bound.error)


def wider_gap(gap: float, nodes: float, allowed: float) -> float:
    """The gap that `allowed` nodes should cover, if `nodes` covered `gap`."""
    # Like the partitions of a number, the sets within a gap grow as exp(c sqrt(gap)).
    return gap * min(2, (log(allowed) / log(nodes)) ** 2)
