from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from reference.brute import KINDS, feasible_points, pareto_points, random_instance
from scipy.optimize import linprog

import mokp
from mokp.reference import ideal, search
from mokp.reference.bounds import Relaxation, unattainable
from mokp.reference.budget import Searches
from mokp.reference.highs import maximise
from mokp.reference.nadirs import local_nadirs
from mokp.reference.pool import Pool


@pytest.mark.parametrize("name", ["2-100", "4-250"])
def test_bounds_equal_those_of_highs(name):
    instance = mokp.load(name)
    relaxation = Relaxation(instance)
    for direction in relaxation.directions(20):
        lp = linprog(
            -direction @ instance.profits, instance.weights, instance.limits, bounds=(0, 1)
        )
        assert relaxation.bound(direction).value == pytest.approx(-lp.fun, rel=1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_rounding_only_raises_a_bound(kind):
    relaxation = Relaxation(random_instance(3, kind, 2, 3, 40))
    for bound in map(relaxation.bound, relaxation.directions(10)):
        direction = np.array([Fraction(part) for part in bound.direction])
        prices = np.array([Fraction(price) for price in bound.prices])
        reduced = direction @ relaxation.profits - prices @ relaxation.weights
        exact = direction @ relaxation.sure_profits + prices @ relaxation.limits
        assert exact + reduced[reduced > 0].sum() <= Fraction(bound.value)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("expected", [0, 5_000, 10**7], ids=["walk", "both", "table"])
def test_a_search_meets_everything_within_its_gap(kind, expected, monkeypatch):
    monkeypatch.setattr(search, "_NODES_PER_CALL", 500)  # So that the walk pauses and resumes.
    for seed, share, leeway in product(range(4), [0.03, 0.2], [0, 20]):
        instance = random_instance(seed, kind, 3, 1 + seed % 3, 13)
        relaxation, pool = Relaxation(instance), Pool(instance)
        bound = relaxation.bound(np.array([0.5, 0.25, 0.25]))
        gap = share * bound.value
        assert search.search(relaxation, bound, gap, pool, expected, 1e9, leeway).ended
        found, points = (
            points[points @ bound.direction >= bound.value - gap]
            for points in (pool.contents()[0], feasible_points(instance))
        )
        assert sorted(found.tolist()) == pareto_points(points)


def test_a_search_that_is_cut_short_closes_nothing():
    weights = 2 * np.random.default_rng(0).integers(10**8, 10**9, 80)
    instance = mokp.Instance([weights, weights], [weights], [weights.sum() // 4 * 2 + 1])
    searches = Searches(Relaxation(instance), np.array([[0.5, 0.5]]), Pool(instance))
    assert searches.deepen(np.array([100.0]), budget=1e6)
    assert searches.spent < 2e6 and not searches.searched.any()


@pytest.mark.parametrize("objectives", [2, 3, 4])
def test_nadirs_are_the_lowest_uncovered_points(objectives):
    grid = np.array(list(product(range(7), repeat=objectives)))
    for seed in range(20):
        drawn = np.random.default_rng(seed).integers(0, 6, (40, objectives))
        points = np.array(pareto_points(drawn[drawn.sum(axis=1) <= 2.5 * objectives]))
        uncovered = grid[~(grid[:, None] <= points).all(axis=2).any(axis=1)]
        assert sorted((-local_nadirs(points)).tolist()) == pareto_points(-uncovered)


def test_thinning_evens_out_a_crowded_front():
    instance = mokp.Instance([[10**6], [10**6]], [[1]], [1])
    first = np.concatenate([np.arange(5000), np.arange(5000, 100_001, 100)])
    pool, bound = Pool(instance), Relaxation(instance).bound(np.array([0.5, 0.5]))
    pool.add(np.column_stack([first, 100_000 - first]), np.zeros((len(first), 1), np.uint8), bound)
    pool.thin(100)
    kept = np.sort(pool.contents()[0][:, 0])
    assert not pool.complete and 90 <= len(kept) <= 100
    assert kept[0] == 0 and kept[-1] == 100_000 and np.diff(kept).max() < 2500


def test_unattainable_points():
    instance = mokp.load("2-100")
    points = mokp.front(instance).objectives
    assert not unattainable(instance, points).any()
    assert unattainable(instance, points + 60).all()
    assert unattainable(instance, np.empty((0, 2))).shape == (0,)
    with pytest.raises(mokp.InputError, match="2 objectives"):
        unattainable(instance, [[1, 2, 3]])


def test_the_unattainable_reference_set_in_circulation(public_data):
    points = np.loadtxt(public_data / "result-files" / "unattainable-3-250.txt", skiprows=1)
    assert unattainable(mokp.load("3-250"), points).any()


@pytest.mark.parametrize(
    ("name", "point"),
    [("2-750", [30127, 30034]), ("4-250", [9789, 9911, 10106, 9127])],
)
def test_ideal_points_equal_those_of_highs(name, point, caplog):
    assert ideal.ideal_point(mokp.load(name)).tolist() == point
    assert not caplog.records


def test_highs_proves_what_the_search_cannot(monkeypatch, caplog):
    monkeypatch.setattr(ideal, "NODES_PER_EFFORT", 0)
    instance = mokp.load("2-100")
    assert ideal.ideal_point(instance).tolist() == [4266, 4037]
    assert not caplog.records
    assert (ideal.ideal_point(instance, effort=0.01) < [4266, 4037]).any()
    assert "not proved" in caplog.text


def test_highs_at_its_node_limit_proves_nothing():
    instance = mokp.load("4-100")
    packed, optimal = maximise(instance.profits[0], instance.weights, instance.limits, nodes=1)
    assert packed.any() and not optimal
