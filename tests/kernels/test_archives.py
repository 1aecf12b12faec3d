import naive
import numpy as np
import pytest

from mokp.kernels import grid_archive as grid
from mokp.kernels.archive import make_archive, occupied_slots, offer, worst_values
from mokp.kernels.clock import make_clock
from mokp.kernels.current_set import choose_elite, enqueue, make_current_set
from mokp.kernels.genome import make_problem
from mokp.kernels.rng import seeded


def problem_with(objectives):
    return make_problem(naive.random_instance(np.random.default_rng(0), objectives))


def as_solutions(problem, points):
    return np.pad(points, ((0, 0), (0, len(problem.empty) - points.shape[1])))


@pytest.mark.parametrize("objectives", [2, 3, 4, 7])
@pytest.mark.parametrize("stream", ["ties", "advancing", "sorted"])
def test_the_archive_matches_a_plain_list(objectives, stream):
    rng = np.random.default_rng(objectives)
    points = naive.near_front(rng, 2500, objectives, 12 if stream == "ties" else 10**6, noise=1e-5)
    if stream == "advancing":
        points += 300 * np.arange(len(points))[:, None]
    elif stream == "sorted":
        points = points[np.argsort(points[:, 0])]
    points = naive.rows(points)
    width = points.shape[1]
    archive, clock = make_archive(len(points), width, width), make_clock(0, (), width)

    plain = points[:0]
    for point in points:
        is_new = not (plain >= point).all(axis=1).any()
        if is_new:
            plain = np.vstack([plain[(plain > point).any(axis=1)], point])
        assert offer(archive, clock, point) == is_new
        assert (worst_values(archive) == plain.min(axis=0)).all()
    assert sorted(archive.members[occupied_slots(archive)].tolist()) == sorted(plain.tolist())
    assert (archive.best == plain.max(axis=0)).all()


@pytest.mark.parametrize(("objectives", "bisections"), [(2, 3), (3, 2), (5, 1)])
def test_the_grid_archive_gives_up_only_dominated_or_most_crowded_members(objectives, bisections):
    problem, random = problem_with(objectives), seeded(1)
    archive, evictions = grid.make_grid_archive(problem, 12, bisections), 0
    points = naive.near_front(np.random.default_rng(1), 500, objectives, radius=200, noise=0.01)
    for solution, point in zip(as_solutions(problem, points), map(tuple, points), strict=True):
        before = list(map(tuple, grid.members(archive)[:, :objectives]))
        grid.offer_to_grid(archive, random, solution)
        after = set(map(tuple, grid.members(archive)[:, :objectives]))
        undominated = {member for member in before if not naive.dominates(point, member)}
        *cells, cell = naive.grid_cells(before, point, bisections)
        most = max(map(cells.count, cells), default=0)
        if any(naive.covers(member, point) for member in before):
            assert after == set(before)
        elif len(undominated) < 12:
            assert after == undominated | {point}
        elif cells.count(cell) < most:
            (evicted,) = set(before) - after
            assert cells.count(cells[before.index(evicted)]) == most
            assert point in after
            evictions += 1
        else:
            assert after == set(before)
    assert evictions > 10


@pytest.mark.parametrize("by_tchebycheff", [False, True])
@pytest.mark.parametrize(
    ("objectives", "radius", "size"),
    [(2, 30_000, 20), (2, 25, 20), (4, 30_000, 20), (3, 10**14, 5), (3, 500, 50), (24, 900, 20)],
)
def test_the_fast_choice_of_the_elite_matches_a_full_sort(objectives, radius, size, by_tchebycheff):
    rng, problem, capacity = np.random.default_rng(1), problem_with(objectives), 1500
    current = make_current_set(problem, capacity, by_tchebycheff)
    points = naive.near_front(rng, 2500, objectives, radius, noise=0.01)
    ideal = naive.rows(points).max(axis=0)
    for count, solution in enumerate(as_solutions(problem, points), start=1):
        enqueue(current, solution, (points[count - 1] + 1) / (points[count - 1] + 1).sum())
        if count in (1, 7, 40) or count % 125 == 0:
            weights = rng.dirichlet(np.ones(objectives))
            first_slots = {}
            for slot, member in enumerate(current.members[: min(count, capacity)]):
                first_slots.setdefault(naive.scalar(member, weights, ideal, by_tchebycheff), slot)
            best = sorted(first_slots, reverse=True)[:size]
            found = choose_elite(current, weights, ideal, size)
            assert current.values[:found].tolist() == best
            assert current.elite[:found].tolist() == [first_slots[value] for value in best]
    assert sorted(current.members[:, :objectives].tolist()) == sorted(points[-capacity:].tolist())
