"""The whole method: rounds of searches, until no local nadir is open or the effort is spent."""

import numpy as np
from tqdm import tqdm

from mokp.problem.instance import Instance
from mokp.reference.bounds import Relaxation, depths
from mokp.reference.deepening import NODES_PER_EFFORT, Deepening, setup_nodes
from mokp.reference.ideal import add_optima
from mokp.reference.nadirs import local_nadirs
from mokp.reference.pool import MOST_POINTS, Pool
from mokp.reference.result import Front
from mokp.reference.search import search

_MOST_POINTS_TO_PROVE = 20_000  # With three objectives or more.
_MOST_ITEMS_TO_LIST = 14


def find_front(instance: Instance, effort: float, progress: bool) -> Front:
    relaxation, pool = Relaxation(instance), Pool(instance)
    nodes = effort * NODES_PER_EFFORT
    with tqdm(
        desc=instance.name,
        total=nodes,
        bar_format="{desc}: {percentage:3.0f}% of the effort |{bar}| {elapsed}",
        disable=not progress,
        leave=False,
    ) as bar:
        ideal_exact = add_optima(relaxation, pool, effort)
        directions = relaxation.directions(most=nodes / (20 * setup_nodes(relaxation)))
        searches = Deepening(
            relaxation, directions, pool, nodes, lambda spent: bar.update(min(spent, nodes - bar.n))
        )
        exact = _list_all(relaxation, searches, pool) or _close_nadirs(searches, pool)
        if not exact:
            everything = np.array([bound.value for bound in searches.bounds])
            while searches.deepen(everything, growth=16):
                pass
            pool.thin(MOST_POINTS)

    objectives, packings = pool.contents()
    order = np.lexsort(objectives.T[::-1])
    below = np.zeros(len(order)) if exact else depths(searches.bounds, objectives[order])
    return Front(
        instance=instance.name,
        instance_digest=instance.digest,
        n_items=instance.n_items,
        effort=effort,
        exact=exact,
        ideal_exact=exact or ideal_exact,
        objectives=objectives[order],
        packed_solutions=packings[order],
        depths=below.astype(np.int64),
    )


def _list_all(relaxation: Relaxation, searches: Deepening, pool: Pool) -> bool:
    """With many objectives and few items, packings are fewer than nadirs: meet them all."""
    if len(relaxation.profits) <= 4 or len(relaxation.items) > _MOST_ITEMS_TO_LIST:
        return False
    bound = searches.bounds[0]
    _, ended = search(relaxation, bound, bound.value, pool, 0, searches.nodes_left)
    return ended and pool.complete


def _close_nadirs(searches: Deepening, pool: Pool) -> bool:
    """Widen the gaps that open nadirs need. True when none is open, which proves the front."""
    while True:
        points, _ = pool.contents()
        too_many = points.shape[1] > 2 and len(points) > _MOST_POINTS_TO_PROVE
        if too_many or not pool.complete or (nadirs := local_nadirs(points)) is None:
            return False
        gaps = searches.gaps_to_close(nadirs)
        if not gaps.any():
            return True
        if not searches.deepen(gaps):
            return False
