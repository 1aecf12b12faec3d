"""Ishibuchi and Shibata's scheme, on a population of equal fitness along a line."""

import naive
import numpy as np
import pytest

import mokp
from mokp.algorithms.nsga2 import Mode, Workspace, choose_parents
from mokp.kernels.rng import seeded

LINE = [[step, 20 - step] for step in range(21)]
NO_BIAS, SIMILAR, DISSIMILAR = (1, Mode.SIMILAR), (9, Mode.SIMILAR), (9, Mode.DISSIMILAR)


def pairs(alpha, beta, points=LINE, fitness=None):
    size, parents = len(points), np.zeros(40_000, np.int64)
    fitness = np.zeros(size) if fitness is None else fitness
    unused = np.zeros(size, np.int64)
    work = Workspace(
        naive.rows(points), fitness, unused, unused, fitness, np.zeros(9, np.int64), np.zeros(2)
    )
    choose_parents(seeded(1), work, size, np.array([0, *alpha, *beta]), parents)
    return parents.reshape(-1, 2).T


@pytest.mark.parametrize(("alpha", "outwards"), [(NO_BIAS, 0), (SIMILAR, -1), (DISSIMILAR, 1)])
@pytest.mark.parametrize(("beta", "apart"), [(NO_BIAS, 0), (SIMILAR, -1), (DISSIMILAR, 1)])
def test_each_of_the_nine_modes_biases_selection_as_table_1_says(alpha, outwards, beta, apart):
    first, mate = pairs(alpha, beta)
    everyone = np.arange(21)
    eccentricity = np.abs(first - 10).mean() - np.abs(everyone - 10).mean()
    separation = np.abs(first - mate).mean() - np.abs(first[:, None] - everyone).mean()
    for bias, direction in ((eccentricity, outwards), (separation, apart)):
        assert bias * direction > 2 if direction else abs(bias) < 0.15


@pytest.mark.parametrize("mode", Mode)
def test_two_candidates_always_tie_so_selection_is_a_plain_tournament(mode):
    first, _ = pairs((2, mode), NO_BIAS, LINE[:3], np.array([1.0, 2.0, 3.0]))
    assert np.bincount(first) / len(first) == pytest.approx([1 / 9, 3 / 9, 5 / 9], abs=0.015)


def test_equally_distant_mates_are_equally_likely():
    first, mate = pairs(NO_BIAS, DISSIMILAR, LINE[:3])
    assert np.bincount(mate[first == 1]) / (first == 1).sum() == pytest.approx(
        [0.5, 0, 0.5], abs=0.025
    )


def test_modes_do_not_matter_with_one_candidate():
    plain = mokp.run("nsga2", "2-100", 4000)
    same = mokp.run("nsga2", "2-100", 4000, alpha_mode="similar", beta_mode="dissimilar")
    assert np.array_equal(plain.solutions, same.solutions)


@pytest.mark.parametrize("change", [{"alpha": 9}, {"beta_mode": "dissimilar"}], ids=str)
def test_a_scheduled_run_is_the_constant_one_up_to_its_switch(change):
    settings = {"population": 50, "beta": 9, "snapshots": [1000, 2000, 2050]}
    constant = mokp.run("nsga2", "2-250", 4000, **settings)
    scheduled = mokp.run("nsga2", "2-250", 4000, schedule=[{"after": 0.5, **change}], **settings)
    same = map(np.array_equal, constant.snapshots, scheduled.snapshots)
    assert list(same) == [True, True, False]
