import moocore
import numpy as np
import pytest

from mokp import InputError, load, read_fronts
from mokp.problem.formats import zitzler
from mokp.problem.generator import SEEDS


def volume(points):
    return moocore.hypervolume(points, ref=0, maximise=True)


def pareto_front(instance):
    """Nemhauser and Ullmann's recursion for one constraint, on (room left, profits)."""
    states = np.array([[instance.limits[0]] + [0] * instance.n_objectives])
    for item in np.vstack([-instance.weights, instance.profits]).T:
        states = np.vstack([states, states + item])
        states = states[states[:, 0] >= 0]
        states = states[moocore.is_nondominated(states, maximise=True)]
    profits = states[:, 1:]
    return sorted(profits[moocore.is_nondominated(profits, maximise=True)].tolist())


@pytest.mark.parametrize("name", SEEDS)
def test_generated_instances_are_the_public_ones(public_data, name):
    path = public_data / "instances" / "knapsack.{1}.{0}".format(*name.split("-"))
    assert load(path).digest == load(name).digest
    # Some copies pad the title, and this one of 2-500 drops half a unit of capacity.
    public = path.read_text().replace("( 2", "(2").replace("+13743\n", "+13743.5\n")
    assert zitzler.write(load(name)).splitlines() == public.splitlines()


@pytest.mark.parametrize(
    ("name", "points", "ideal", "s"),
    [
        ("2-100", 121, [4266, 4037], 17_003_652),
        ("2-250", 568, [9893, 10103], 98_710_602),
        ("2-500", 1416, [20094, 20490], 407_941_473),
        ("3-100", 6500, [4081, 4149, 3948], None),
    ],
)
def test_exact_fronts(public_data, caplog, name, points, ideal, s):
    (front,) = read_fronts(public_data / "exact-fronts" / f"{name}.txt", load(name))
    assert (len(front), front.max(axis=0).tolist()) == (points, ideal)
    assert s in (None, volume(front))
    assert not caplog.text


def test_memots_runs(public_data):
    two = read_fronts(public_data / "result-files/memots-2-250.txt", load("2-250"))
    assert (len(two), np.mean(list(map(len, two)))) == (20, 394.15)
    assert round(np.mean(list(map(volume, two)))) == 98_699_398
    three = read_fronts(public_data / "result-files/memots-3-250.txt", load("3-250"))
    assert (len(three), np.mean(list(map(len, three)))) == (20, 4581.5)
    assert f"{volume(np.vstack(three)):.6e}" == "9.362328e+11"


def test_dominated_points_are_counted(public_data, caplog):
    (front,) = read_fronts(public_data / "result-files/eth-2-500.txt", load("2-500"))
    assert len(front) == 1427
    assert "30 of 1,427 points are dominated" in caplog.text


def test_an_unattainable_set_is_refused(public_data):
    with pytest.raises(InputError, match="points cannot be attained on 3-250"):
        read_fronts(public_data / "result-files/unattainable-3-250.txt", load("3-250"))


@pytest.mark.parametrize(
    ("problem", "front"),
    [
        ("kirlik/KP_p-3_n-10_ins-1.dat", "kirlik/EffSet_KP_p-3_n-10_ins-1.txt"),
        ("kirlik/KP_p-4_n-10_ins-1.dat", "kirlik/EffSet_KP_p-4_n-10_ins-1.txt"),
        ("voptlib/2KP50-11.dat", "voptlib/2KP50-11.min"),
    ],
)
def test_instances_have_the_fronts_that_come_with_them(public_data, problem, front):
    instance = load(public_data / "formats" / problem)
    (points,) = read_fronts(public_data / "formats" / front, instance)
    assert pareto_front(instance) == sorted(points.tolist())


@pytest.mark.parametrize("name", ["random_2D_25_7.in", "random_3D_20_3.in"])
def test_mobkp_instances_have_the_fronts_within_them(public_data, name):
    path = public_data / "formats/mobkp" / name
    instance = load(path)
    points = np.loadtxt(path, dtype=int, skiprows=instance.n_items + 3)
    assert pareto_front(instance) == sorted(points.tolist())


def test_ishibuchis_instance_adds_an_objective_to_2_500(public_data):
    instance, original = (
        load(public_data / "formats/ishibuchi/knapsack_2_500to3.txt"),
        load("2-500"),
    )
    assert instance.n_objectives == 3
    assert np.array_equal(instance.profits[:2], original.profits)
    assert np.array_equal(instance.weights, original.weights)
    assert np.array_equal(instance.capacities, original.capacities)
