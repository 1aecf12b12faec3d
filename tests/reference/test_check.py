from dataclasses import replace

import numpy as np
import pytest
from reference.brute import KINDS, feasible_points, random_instance

import mokp
from mokp.reference import check
from mokp.reference.check import check_front
from mokp.reference.nadirs import local_nadirs


@pytest.fixture(scope="module")
def instance():
    rng = np.random.default_rng(0)
    weights = rng.integers(10, 101, (2, 24))
    return mokp.Instance(rng.integers(10, 101, (3, 24)) / 10, weights, weights.sum(axis=1) / 2)


@pytest.fixture(scope="module")
def front(instance):
    return mokp.front(instance)


def only(front, rows):
    return replace(
        front, objectives=front.objectives[rows], packed_solutions=front.packed_solutions[rows]
    )


def test_an_exact_front_is_confirmed(instance, front):
    assert check_front(instance, front) == (len(front.objectives), 10, 10, 3, 3)


def test_a_test_that_meets_its_limit_confirms_nothing(monkeypatch):
    monkeypatch.setattr(check, "_MOST_SETS", 2)
    checked = check_front(mokp.load("2-100"), mokp.front("2-100"), nadirs=5, highs_nodes=0)
    assert checked.listing_confirmed == 0 and checked.highs_confirmed < checked.highs_tried


@pytest.mark.parametrize("nadirs", [20, 0], ids=["listing", "HiGHS"])
def test_missing_points_are_noticed(instance, front, nadirs, monkeypatch):
    if nadirs:
        monkeypatch.setattr(check, "_solvable_by_highs", lambda *_: None)
    with pytest.raises(mokp.InputError, match="lacks a point at or above"):
        check_front(instance, only(front, slice(None, None, 4)), nadirs)


def test_wrong_packings_and_repeated_points_are_noticed(instance, front):
    with pytest.raises(mokp.InputError, match=r"point 1 of .* no feasible packing"):
        check_front(instance, replace(front, packed_solutions=front.packed_solutions[::-1]))
    tighter = mokp.Instance(instance.profits, instance.weights, instance.capacities - 20)
    with pytest.raises(mokp.InputError, match="no feasible packing"):
        check_front(tighter, front)
    with pytest.raises(mokp.InputError, match="repeated"):
        check_front(instance, only(front, [0, 1, 1]))


def test_the_sample_holds_local_nadirs(instance, front):
    points, rng = instance.in_whole_units(front.objectives), np.random.default_rng(0)
    nadirs = np.concatenate(list(local_nadirs(points))).tolist()
    assert all(check._nadir_near(points, row, rng).tolist() in nadirs for row in range(len(points)))


def test_the_sample_is_the_same_however_the_processor_sorts_ties(instance, front, monkeypatch):
    def sampled_nadirs():
        asked = []
        monkeypatch.setattr(check, "_solvable_by_highs", lambda q, _: asked.append(list(q.limits)))
        for seed in range(30):
            check_front(instance, front, nadirs=0, seed=seed)
        return asked

    def ties_reversed(values, kind=None):
        places = np.arange(len(values))
        return np.lexsort((places if kind == "stable" else -places, values))

    expected = sampled_nadirs()
    monkeypatch.setattr(np, "argsort", ties_reversed)
    assert sampled_nadirs() == expected


@pytest.mark.parametrize("kind", KINDS)
def test_listing_equals_brute_force(kind):
    answers = set()
    for seed in range(6):
        instance = random_instance(seed, kind, 2 + seed % 3, 1 + seed % 2, 12)
        points, rng = feasible_points(instance), np.random.default_rng(seed)
        best = points[np.argsort(points.sum(axis=1))[-3:]]
        for target in [*best, *(best + rng.integers(0, 2, best.shape))]:
            answer = check._solvable_by_listing(check._question(instance, target))
            assert answer == (points >= target).all(axis=1).any()
            answers.add(answer)
    assert answers == {True, False}
