"""The whole method: try to prove the front, and failing that, cover it with good points."""

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from mokp.problem.instance import Instance
from mokp.reference.bounds import Relaxation, headroom
from mokp.reference.budget import NODES_PER_EFFORT, Searches, setup_nodes
from mokp.reference.ideal import add_optima
from mokp.reference.nadirs import local_nadirs
from mokp.reference.pool import MOST_POINTS, Pool
from mokp.reference.result import Front
from mokp.reference.search import search

_MOST_DIRECTIONS = 10_000
_MOST_ITEMS_TO_LIST = 15
_MOST_ITEMS_TO_PROVE = 200  # Beyond this, few fronts of three objectives or more can be proved.
_FEW_POINTS = 2_000  # So small a front is worth another try.


def find_front(instance: Instance, effort: float, progress: bool) -> Front:
    relaxation, pool = Relaxation(instance), Pool(instance)
    nodes = effort * NODES_PER_EFFORT
    with tqdm(
        desc="optima and bounds",
        total=nodes,
        bar_format="{desc}: {percentage:3.0f}% of the effort |{bar}| {elapsed}",
        disable=not progress,
        leave=False,
    ) as bar:
        if _list_all(relaxation, pool, nodes):
            ideal_exact, depths = True, None
        else:
            ideal_exact = add_optima(relaxation, pool, effort)
            depths = _prove_or_cover(relaxation, pool, nodes, bar)
    objectives, packings = pool.contents()
    order = np.lexsort(objectives.T[::-1])
    return Front(
        instance=instance.name,
        instance_digest=instance.digest,
        n_items=instance.n_items,
        effort=effort,
        exact=depths is None,
        ideal_exact=depths is None or ideal_exact,
        objectives=objectives[order],
        packed_solutions=packings[order],
        depths=np.zeros(len(order), np.int64) if depths is None else depths[order],
    )


def _list_all(relaxation: Relaxation, pool: Pool, nodes: float) -> bool:
    """With many objectives and few items, packings are fewer than nadirs: meet them all."""
    k, items = relaxation.profits.shape
    if k <= 4 or items > _MOST_ITEMS_TO_LIST:
        return False
    bound = relaxation.bound(np.full(k, 1 / k))
    return search(relaxation, bound, bound.value, pool, 0, nodes).ended and pool.complete


def _prove_or_cover(
    relaxation: Relaxation, pool: Pool, nodes: float, bar: tqdm
) -> NDArray[np.int64] | None:
    """Fill the pool. Returns the depths of its points, or None if they are the exact front."""
    k, items = relaxation.profits.shape
    directions = relaxation.directions(min(nodes / (8 * setup_nodes(relaxation)), _MOST_DIRECTIONS))
    searches = Searches(
        relaxation, directions, pool, report=lambda spent: bar.update(min(spent, nodes - bar.n))
    )
    bar.set_description_str("proof")
    hopeful = k == 2 or items <= _MOST_ITEMS_TO_PROVE
    if _close_nadirs(searches, pool, nodes if hopeful else nodes / 50):
        return None
    bar.set_description_str("reference set")
    bar.reset()
    searches.sweep(max(nodes - searches.spent, nodes / 2))
    small = len(pool.contents()[0]) <= _FEW_POINTS
    if small and not hopeful and _close_nadirs(searches, pool, searches.spent + nodes / 2):
        return None
    return _thin_and_measure(searches, pool)


def _close_nadirs(searches: Searches, pool: Pool, budget: float) -> bool:
    """Widen the gaps that open nadirs need. True when none is open, which proves the front."""
    while True:
        points, _ = pool.contents()
        if not pool.complete or (nadirs := local_nadirs(points)) is None:
            return False
        gaps = searches.gaps_to_close(nadirs)
        if not gaps.any():
            return True
        if not searches.deepen(gaps, budget):
            return False


def _thin_and_measure(searches: Searches, pool: Pool) -> NDArray[np.int64]:
    """Thin the pool to its final size, and give the depth of each point that remains."""
    # A point above a searched plane is a Pareto point, unless its better was thinned away earlier.
    searched = searches.searched * pool.complete
    pool.thin(min(MOST_POINTS, pool.capacity))
    points, _ = pool.contents()
    blocks = [
        np.where((block < searched).any(axis=1), 0, block.min(axis=1))
        for block in headroom(searches.bounds, points)
    ]
    return np.concatenate(blocks).astype(np.int64)
