import subprocess
import sys

import moocore
import numpy as np
import pytest
from reference.brute import KINDS, assert_attained, feasible_points, pareto_points, random_instance

import mokp
from mokp import InputError, Instance
from mokp.reference import api, budget, cached_front, front, load_front, rounds, save_front, store


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("constraints", [1, 3])
@pytest.mark.parametrize(("objectives", "items"), [(2, 16), (2, 5), (3, 12), (4, 8), (10, 9)])
def test_small_fronts_equal_brute_force(kind, constraints, objectives, items, monkeypatch):
    monkeypatch.setattr(budget, "_FIRST_ENTROPY", 1)  # Start narrow, so that the proof has work.
    for seed in range(4 if objectives == 2 else 2):
        instance = random_instance(seed, kind, objectives, constraints, items)
        found = front(instance, effort=0.02)
        assert found.exact and found.ideal_exact and not found.depths.any()
        assert found.objectives.tolist() == pareto_points(feasible_points(instance))
        assert_attained(instance, found)


@pytest.mark.parametrize(
    ("profits", "weights", "capacity", "expected"),
    [
        ([[3], [4]], [[2]], 2, [[3, 4]]),
        ([[3, 1], [4, 9]], [[2, 5]], 1.5, [[0, 0]]),
        ([[3, 0], [0, 9]], [[2, 5]], np.inf, [[3, 9]]),
        ([[3, 1], [4, 9]], [[0, 5]], 0, [[3, 4]]),
        ([[0, 0], [0, 0]], [[2, 5]], 5, [[0, 0]]),
        ([[0, 0], [1, 2]], [[2, 5]], 5, [[0, 2]]),
        ([[10**15 - 1, 1], [1, 10**15 - 1]], [[1, 1]], 1, [[1, 10**15 - 1], [10**15 - 1, 1]]),
    ],
)
def test_degenerate_instances(profits, weights, capacity, expected):
    instance = Instance(profits, weights, [capacity])
    found = front(instance)
    assert found.exact and found.objectives.tolist() == expected
    assert_attained(instance, found)


def test_equal_ratios_are_merged():
    # Every packing of 200 items ties in the bound, and none fills the odd capacity.
    weights = 2 * np.random.default_rng(1).integers(1, 30, 200)
    found = front(Instance([weights, 2 * weights], [weights], [3001]), effort=0.05)
    assert found.exact and found.objectives.tolist() == [[3000, 6000]]


@pytest.mark.parametrize("name", ["2-100", "2-250", "2-500", "3-100"])
def test_published_fronts(public_data, name):
    instance = mokp.load(name)
    found = mokp.front(instance)
    published = np.loadtxt(public_data / "exact-fronts" / f"{name}.txt", dtype=np.int64)
    assert found.exact and found.objectives.tolist() == sorted(published.tolist())
    assert_attained(instance, found)


@pytest.mark.parametrize(
    ("file", "answer"),
    [
        ("mobkp/random_2D_25_7.in", None),
        ("mobkp/random_3D_20_3.in", None),
        ("kirlik/KP_p-3_n-10_ins-1.dat", "kirlik/EffSet_KP_p-3_n-10_ins-1.txt"),
        ("kirlik/KP_p-4_n-10_ins-1.dat", "kirlik/EffSet_KP_p-4_n-10_ins-1.txt"),
        ("voptlib/2KP50-11.dat", "voptlib/2KP50-11.min"),
    ],
)
def test_fronts_of_other_benchmarks(public_data, file, answer):
    instance = mokp.load(public_data / "formats" / file)
    lines = (public_data / "formats" / (answer or file)).read_text().splitlines()
    rows = [line.split() for line in lines if not line.startswith("#")]
    rows = [row for row in rows[0 if answer else 2 :] if len(row) == instance.n_objectives]
    found = front(instance)
    assert found.exact
    assert found.objectives.tolist() == sorted(np.abs(np.array(rows, float)).tolist())


def test_too_little_effort_says_so_and_its_depths_hold():
    instance = mokp.load("3-250")
    rough, better = front(instance, effort=0.001), front(instance, effort=0.01)
    assert not rough.exact and "not proved exact" in rough.summary
    assert_attained(instance, rough)
    beaten_by = np.array([(better.objectives - z).min(axis=1).max() for z in rough.objectives])
    assert beaten_by.any() and (beaten_by <= rough.depths).all()
    assert not rough.depths.all()


def test_reference_set_is_thinned_repeatable_and_holds_the_optima(monkeypatch):
    monkeypatch.setattr(rounds, "MOST_POINTS", 2000)
    instance = mokp.load("3-250")
    found = front(instance, effort=0.02)
    assert not found.exact and 1800 < len(found.objectives) <= 2000
    assert found.ideal_exact and found.ideal.tolist() == [9978, 10075, 9766]
    assert moocore.is_nondominated(found.objectives, maximise=True).all()
    assert_attained(instance, found)
    assert np.array_equal(front(instance, effort=0.02).solutions, found.solutions)


@pytest.mark.parametrize(("objectives", "constraints", "items"), [(10, 10, 100), (2, 2, 7500)])
def test_hard_instances_end_with_an_unproved_set(objectives, constraints, items):
    rng = np.random.default_rng(2)
    weights = rng.integers(10, 101, (constraints, items))
    instance = Instance(rng.integers(10, 101, (objectives, items)), weights, weights.sum(1) / 2)
    found = front(instance, effort=0.005)
    assert not found.exact and len(found.objectives) > objectives
    assert_attained(instance, found)


@pytest.mark.parametrize("effort", [0, -1, np.nan, np.inf, "1"])
def test_bad_effort(effort):
    with pytest.raises(InputError, match="effort"):
        front(mokp.load("2-100"), effort)


def test_file_round_trip_and_faults(tmp_path, monkeypatch):
    found, path = front(mokp.load("3-250"), effort=0.001), tmp_path / "front.npz"
    save_front(path, found)
    loaded = load_front(path)
    assert loaded.summary == found.summary
    assert np.array_equal(loaded.solutions, found.solutions)
    assert np.array_equal(loaded.objectives, found.objectives)
    monkeypatch.setattr(store, "FORMAT_VERSION", 0)
    with pytest.raises(InputError, match="newer"):
        load_front(path)
    path.write_bytes(path.read_bytes()[:200])
    with pytest.raises(InputError, match="damaged"):
        load_front(path)


def test_cache_is_used_and_mended(tmp_path, monkeypatch):
    efforts = []
    monkeypatch.setattr(api, "cache_folder", lambda: tmp_path)
    monkeypatch.setattr(api, "front", lambda *given: efforts.append(given[1]) or front(*given))
    instance = mokp.load("2-100")
    renamed = Instance(instance.profits, instance.weights, instance.capacities, "mine")
    cached_front(instance)
    assert cached_front(renamed).instance == "mine"
    next((tmp_path / "fronts").iterdir()).write_text("damaged")
    assert len(cached_front(instance).objectives) == 121
    cached_front(instance, 0.5)
    assert efforts == [1, 1, 0.5]


def test_reading_and_bounds_need_no_compiler():
    code = "import sys, mokp.reference.bounds; assert not {'numba', 'scipy'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
