"""Each paper's settings, extended by rule to any instance and any budget.

An instance takes the settings of the nearest original one. Below the budget for which a paper set
its sizes, a size and the number of steps shrink alike: each by the square root of the share.
"""

from typing import Any

from mokp.algorithms.weights import lattice_size
from mokp.problem.instance import Instance

Settings = dict[str, Any]

_PLAIN_MUTATION = {"neighbourhood": "mutation", "neighbours": 1, "repair_first": False}


def _nearest(instance: Instance) -> tuple[int, int]:
    """The objectives and items of the most similar of the nine original instances."""
    return min(instance.n_objectives, 4), 250 * min(max(round(instance.n_items / 250), 1), 3)


def _shrunk(size: int, budget: int, paper_budget: int) -> int:
    return max(2, round(size * min(1.0, budget / paper_budget) ** 0.5))


def _per_item(instance: Instance, flips: int) -> float:
    return min(flips / instance.n_items, 0.5)


def _generational(mutation_rate: float, start: str) -> Settings:
    return {
        "crossover": "one-point",
        "crossover_rate": 0.8,
        "mutation_rate": mutation_rate,
        "tournament": 2,
        "start": start,
    }


# Zitzler and Thiele (1999), and Knowles and Corne (2000)

_L_FAILS_L_OPT_CR_TRIALS = {
    (2, 250): (20, 100, 25), (2, 500): (20, 100, 25), (2, 750): (20, 100, 25),
    (3, 250): (20, 50, 100), (3, 500): (5, 20, 125), (3, 750): (20, 50, 150),
    (4, 250): (20, 50, 125), (4, 500): (20, 50, 150), (4, 750): (5, 20, 150),
}  # fmt: skip


def base_population(instance: Instance) -> int:
    """Zitzler and Thiele's N, from 150 on 2-250 to 350 on 4-750."""
    objectives, items = _nearest(instance)
    return 50 * objectives + items // 5


def base_budget(instance: Instance) -> int:
    return 500 * base_population(instance)


def _share_of_base(instance: Instance, budget: int, share: float) -> int:
    return _shrunk(int(share * base_population(instance)), budget, base_budget(instance))


def spea_zt(instance: Instance, budget: int) -> Settings:
    return {
        **_generational(0.01, "random"),
        **_PLAIN_MUTATION,
        "population": _share_of_base(instance, budget, 4 / 5),
        "archive": int(base_population(instance) / 4),
        "result": "all",
    }


def spea_kc(instance: Instance, budget: int) -> Settings:
    return spea_zt(instance, budget) | {
        "population": _share_of_base(instance, budget, 1 / 5),
        "archive": 4 * base_population(instance) // 5,
        "crossover": "uniform",
        "result": "archive",
    }


def so_5(instance: Instance, budget: int) -> Settings:
    return _generational(0.01, "random") | {
        "runs": min(100, max(1, budget // 1000)),
        "population": _shrunk(base_population(instance), budget, 100 * base_budget(instance)),
        "weight_draw": "simplex",
    }


def paes(instance: Instance, budget: int) -> Settings:
    k = instance.n_objectives
    return {
        "archive": spea_kc(instance, budget)["archive"],
        "bisections": 7 - k if k <= 4 else max(1, 12 // k),
        "mutation_rate": _per_item(instance, 4),
    }


def m_paes(instance: Instance, budget: int) -> Settings:
    l_fails, l_opt, cr_trials = _L_FAILS_L_OPT_CR_TRIALS[_nearest(instance)]
    return paes(instance, budget) | {
        "population": spea_kc(instance, budget)["population"],
        "l_opt": l_opt,
        "l_fails": l_fails,
        "cr_trials": cr_trials,
        "crossover": "uniform",
        "mutate_children": False,
        "write_back": False,
    }


# Ishibuchi and Shibata (2004)


def nsga2(instance: Instance, budget: int) -> Settings:
    return {
        "population": _shrunk(200, budget, 400_000),
        "crossover": "one-point",
        "crossover_rate": 0.8,
        "mutation_rate": _per_item(instance, 1),
        "alpha": 1,
        "alpha_mode": "dissimilar",
        "beta": 1,
        "beta_mode": "similar",
        "schedule": [],
    }


# Kurmann (2001)


def _for_thesis_budget(instance: Instance, budget: int, size: int) -> int:
    return _shrunk(size, budget, 500_000 * (_nearest(instance)[0] - 1))


def _local_search(instance: Instance) -> Settings:
    return {
        "runs": 5 * (_nearest(instance)[0] - 1),
        "neighbourhood": "exchange",
        "mutation_rate": 0.006,
        "weights": "random",
        "weight_draw": "simplex",
        "weight_update": "none",
        "weight_period": 1,
        "weight_factor": 0.95,
        "weight_tabu_length": 3,
        "return_period": 0,
        "copy_period": 0,
    }


def tabu_search(instance: Instance, budget: int) -> Settings:
    return _local_search(instance) | {
        "neighbours": _for_thesis_budget(instance, budget, 400),
        "choice": "weighted-sum",
        "tabu_length": 3,
    }


def chess(instance: Instance, budget: int) -> Settings:
    return tabu_search(instance, budget) | {
        "runs": 1,
        "choice": "archive-distance",
        "return_period": _for_thesis_budget(instance, budget, 800),
    }


def annealing(instance: Instance, budget: int) -> Settings:
    return _local_search(instance) | {
        "acceptance": "strong",
        "temperature": 120.0,
        "cooling": 0.9,
        "cooling_stages": 40,
    }


def _thesis_ea(instance: Instance, budget: int) -> Settings:
    size = _for_thesis_budget(instance, budget, 250 * (_nearest(instance)[0] - 1))
    return _generational(0.006, "filled") | {"population": size, "archive": size, "result": "all"}


def spea(instance: Instance, budget: int) -> Settings:
    return _thesis_ea(instance, budget) | _PLAIN_MUTATION


def spean(instance: Instance, budget: int) -> Settings:
    """The second of the thesis's three configurations."""
    size = _for_thesis_budget(instance, budget, 60 * (_nearest(instance)[0] - 1))
    return spea(instance, budget) | {"population": size, "archive": size, "neighbours": 20}


def spea2(instance: Instance, budget: int) -> Settings:
    return _thesis_ea(instance, budget) | {"density_neighbour": None}


def wea(instance: Instance, budget: int) -> Settings:
    return _thesis_ea(instance, budget) | {
        "tournament": _for_thesis_budget(instance, budget, 200),
        "directions": _local_search(instance)["runs"],
        "weights": "random",
        "weight_draw": "simplex",
        "shuffle": False,
        "representatives": "random",
        "comparison_set": "representatives",
    }


def vega(instance: Instance, budget: int) -> Settings:
    return wea(instance, budget) | {"directions": instance.n_objectives, "weights": "objectives"}


def soga(instance: Instance, budget: int) -> Settings:
    return _generational(0.006, "filled") | {
        "runs": _local_search(instance)["runs"],
        "population": _for_thesis_budget(instance, budget, 50),
        "weight_draw": "simplex",
    }


# Mumford (2005), and Zhang and Li (2007)


def _mumford_budget(instance: Instance) -> int:
    objectives, items = _nearest(instance)
    return {2: 1_350_000 if items == 750 else 960_000, 3: 2_025_000, 4: 6_300_000}[objectives]


def hisam(instance: Instance, budget: int) -> Settings:
    k, paper_budget = instance.n_objectives, _mumford_budget(instance)
    size = 200 if paper_budget == 960_000 else 250
    affordable = [total for total in (2, 3, 4) if lattice_size(k, total) <= 70]
    return {
        "weight_sum": 11 if k == 2 else max(affordable, default=1),
        "subpopulation": _shrunk(size, budget, paper_budget),
        "survivors": _shrunk(50, budget, paper_budget),
        "levels": 4,
        "cycle_start": "differing",
        "survivor_order": "weights",
    }


def seamo2(instance: Instance, budget: int) -> Settings:
    """The mean size of HISAM's population over its stage one and four levels."""
    rival = hisam(instance, budget)
    each = (rival["subpopulation"] + 4 * rival["survivors"]) / 5
    subpopulations = lattice_size(instance.n_objectives, rival["weight_sum"])
    return {"population": round(subpopulations * each), "cycle_start": "differing"}


def mogls(instance: Instance, budget: int) -> Settings:
    initial = _share_of_base(instance, budget, 1)
    return {
        "initial": initial,
        "elite": 20,
        "capacity": 20 * initial,
        "scalarizing": "linear",
        "crossover": "one-point",
        "mutation_rate": 0.01,
        "start": "random",
    }


def moead(instance: Instance, budget: int) -> Settings:
    size = {2: base_population(instance), 3: 351, 4: 455}[_nearest(instance)[0]]
    return {
        "population": _shrunk(size, budget, base_budget(instance)),
        "neighbours": 10,
        "scalarizing": "linear",
        "crossover": "one-point",
        "mutation_rate": 0.01,
    }
