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


def find_front(instance: Instance, effort: float, progress: bool) -> Front:
    relaxation, pool = Relaxation(instance), Pool(instance)
    nodes = effort * NODES_PER_EFFORT
    with tqdm(
        desc=f"{instance.name}: bounds",
        total=nodes,
        bar_format="{desc} {percentage:3.0f}% of the effort |{bar}| {elapsed}",
        disable=not progress,
        leave=False,
    ) as bar:
        ideal_exact = add_optima(relaxation, pool, effort)
        most = min(nodes / (8 * setup_nodes(relaxation)), _MOST_DIRECTIONS)
        searches = Searches(
            relaxation,
            relaxation.directions(most),
            pool,
            report=lambda spent: bar.update(min(spent, nodes - bar.n)),
        )
        bar.set_description_str(f"{instance.name}: proof")
        hopeful = instance.n_objectives == 2 or len(relaxation.items) <= _MOST_ITEMS_TO_PROVE
        exact = _list_all(relaxation, searches, pool, nodes) or _close_nadirs(
            searches, pool, nodes if hopeful else nodes / 50
        )
        if exact:
            depths = np.zeros(len(pool.contents()[0]), np.int64)
        else:
            bar.set_description_str(f"{instance.name}: reference set")
            bar.reset()
            searches.sweep(max(nodes - searches.spent, nodes / 2))
            depths = _thin_and_measure(searches, pool)
    objectives, packings = pool.contents()
    order = np.lexsort(objectives.T[::-1])
    return Front(
        instance=instance.name,
        instance_digest=instance.digest,
        n_items=instance.n_items,
        effort=effort,
        exact=exact,
        ideal_exact=exact or ideal_exact,
        objectives=objectives[order],
        packed_solutions=packings[order],
        depths=depths[order],
    )


def _list_all(relaxation: Relaxation, searches: Searches, pool: Pool, budget: float) -> bool:
    """With many objectives and few items, packings are fewer than nadirs: meet them all."""
    if len(relaxation.profits) <= 4 or len(relaxation.items) > _MOST_ITEMS_TO_LIST:
        return False
    bound = searches.bounds[0]
    return search(relaxation, bound, bound.value, pool, 0, budget).ended and pool.complete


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
    pool.thin(MOST_POINTS)
    points, _ = pool.contents()
    blocks = [
        np.where((block < searched).any(axis=1), 0, block.min(axis=1))
        for block in headroom(searches.bounds, points)
    ]
    return np.concatenate(blocks).astype(np.int64)
