import copy
import itertools
import runpy
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import mokp
from mokp.algorithms import custom

EXAMPLES = Path(__file__).parents[2] / "examples"
INSTANCE = mokp.load("3-100")


def random_packings(count, seed=1, items=100):
    random = np.random.default_rng(seed)
    return random.random((count, items)) < random.random((count, 1))


def plain_repair(instance, packing):
    """Zitzler and Thiele: drop the item with the least best ratio until every knapsack fits."""
    packing = packing.copy()
    ratios = (instance.profits / instance.weights).max(axis=0)
    for item in np.argsort(-ratios, kind="stable")[::-1]:
        if (instance.weights @ packing <= instance.capacities).all():
            break
        packing[item] = False
    return packing


def assert_sound(run, instance=INSTANCE):
    assert (run.solutions @ instance.weights.T <= instance.capacities).all()
    assert np.array_equal(run.solutions @ instance.profits.T, run.objectives)
    assert run.evaluations <= run.budget


def test_the_repair_matches_a_plain_one_and_leaves_its_argument():
    packings = random_packings(600)
    before = packings.copy()
    objectives, repaired = mokp.Evaluator(INSTANCE, 600)(packings)
    assert np.array_equal(repaired, [plain_repair(INSTANCE, packing) for packing in packings])
    assert np.array_equal(objectives, repaired @ INSTANCE.profits.T)
    assert np.array_equal(packings, before) and not np.array_equal(packings, repaired)


def test_the_front_is_all_that_is_non_dominated_however_it_is_batched(monkeypatch):
    packings = random_packings(400)
    whole = mokp.Evaluator(INSTANCE, 400)
    points = set(map(tuple, whole(packings).objectives))
    monkeypatch.setattr(custom, "_LEAST_BACKLOG", 7)
    singly = mokp.Evaluator(INSTANCE, 400)
    for packing in packings:
        assert singly(packing.astype(int).tolist()).objectives.shape == (3,)
    best = [p for p in points if not any(q != p and min(np.subtract(q, p)) >= 0 for q in points)]
    assert list(map(tuple, whole.front().objectives)) == sorted(best)
    assert np.array_equal(singly.front().packings, whole.front().packings)


def test_a_batch_is_cut_at_the_budget():
    packings = random_packings(50)
    cut = mokp.run_function(lambda evaluate, seed: evaluate(packings), INSTANCE, 20)
    exact = mokp.run_function(lambda evaluate, seed: evaluate(packings[:20]), INSTANCE, 50)
    assert cut.evaluations == exact.evaluations == 20
    assert np.array_equal(cut.objectives, exact.objectives)


@pytest.mark.parametrize("swallowed", [Exception, BaseException])
def test_swallowing_exceptions_does_not_outlast_the_budget(swallowed, monkeypatch, caplog):
    monkeypatch.setattr(custom, "_SECONDS_TO_RETURN", 0.3)
    calls = []

    def stubborn(evaluate, seed):
        for calls[:] in zip(itertools.count()):
            try:  # noqa: SIM105
                evaluate(random_packings(7, calls[0]))
            except swallowed:
                pass

    run = mokp.run_function(stubborn, INSTANCE, 100)
    assert run.evaluations == 100
    assert ("went on past its budget" in caplog.text) == (swallowed is BaseException)
    at_return = calls[0]
    time.sleep(0.05)
    assert calls[0] <= at_return + 1


def test_threads_and_copies_share_one_budget():
    def spread_out(evaluate, seed):
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(copy.deepcopy(evaluate), random_packings(500)))

    run = mokp.run_function(spread_out, INSTANCE, 123)
    assert run.evaluations == 123
    assert_sound(run)


def test_only_what_was_evaluated_is_reported():
    def boastful(evaluate, seed):
        for objectives, packings in (evaluate(np.ones((1, 100))), evaluate.front()):
            objectives[:], packings[:] = 10**6, True
        return np.ones((1, 100), bool)

    run = mokp.run_function(boastful, INSTANCE)
    assert run.evaluations == len(run.objectives) == 1
    assert_sound(run)


@pytest.mark.parametrize(
    "act, cause",
    [
        (lambda evaluate: 1 / 0, r"raised ZeroDivisionError at .*test_custom.py, line \d+"),
        (lambda evaluate: exit(3), "raised SystemExit"),
        (lambda evaluate: evaluate([1, 0]), r"shape \(100,\)"),
        (lambda evaluate: evaluate([[1], [1, 0]]), "100 values"),
        (lambda evaluate: evaluate(np.full(100, 0.5)), "only 0 and 1"),
        (lambda evaluate: evaluate(["1"] * 100), "only 0 and 1"),
        (lambda evaluate: None, "without evaluating"),
    ],
)
def test_a_failure_names_the_function(act, cause):
    def mine(evaluate, seed):
        act(evaluate)

    with pytest.raises(mokp.InputError, match=f"'mine', on 3-100 with seed 4, .*{cause}"):
        mokp.run_function(mine, INSTANCE, seed=4)


@pytest.mark.parametrize("example", ["hill_climber", "pymoo_nsga2"])
def test_an_example_is_repeatable_and_beats_guessing(example):
    if "pymoo" in example:
        pytest.importorskip("pymoo")
    search = runpy.run_path(str(EXAMPLES / f"{example}.py"))["search"]
    first, again, other = (mokp.run_function(search, INSTANCE, 2050, seed) for seed in (1, 1, 2))
    tosses = np.random.default_rng(1).integers(2, size=(2050, 100))
    guess = mokp.run_function(lambda evaluate, _: evaluate(tosses), INSTANCE)
    assert_sound(first)
    assert first.evaluations == 2050
    assert np.array_equal(first.objectives, again.objectives)
    assert not np.array_equal(first.objectives, other.objectives)
    assert first.objectives.sum(axis=1).max() > guess.objectives.sum(axis=1).max()
