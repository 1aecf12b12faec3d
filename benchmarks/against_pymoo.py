"""NSGA-II, SPEA2 and MOEA/D beside pymoo's, with the same operators, sizes and budgets.

Name algorithms on the command line to run only those.
"""

import sys
import time

import numpy as np
from moocore import filter_dominated
from pymoo.algorithms.moo.moead import MOEAD, NeighborhoodSelection
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.core.problem import Problem
from pymoo.core.repair import Repair
from pymoo.decomposition.weighted_sum import WeightedSum
from pymoo.operators.crossover.pntx import SinglePointCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling
from pymoo.optimize import minimize
from scipy.stats import ttest_ind

import mokp
from mokp.algorithms.weights import even_weights
from mokp.indicators.hypervolume import hypervolume

INSTANCE = mokp.load("2-500")
SIZE = 200


class Knapsack(Problem):
    """Zitzler and Thiele's repair, for a whole population in a few array operations."""

    def __init__(self):
        super().__init__(n_var=INSTANCE.n_items, n_obj=INSTANCE.n_objectives, vtype=bool)
        self.order = np.argsort(-(INSTANCE.profits / INSTANCE.weights).max(axis=0), kind="stable")
        self.weights = INSTANCE.weights[:, self.order].astype(np.int32)
        self.profits = INSTANCE.profits[:, self.order].T.astype(float)
        self.evaluated = []

    def _evaluate(self, genes, out, *args, **kwargs):
        packed = genes[:, self.order].astype(bool)
        within = packed.copy()
        for weights, limit in zip(self.weights, INSTANCE.limits, strict=True):
            within &= (packed * weights).cumsum(axis=1, dtype=np.int32) <= limit
        self.evaluated.append(within @ self.profits)
        out["F"] = -self.evaluated[-1]


class RememberingSelection(NeighborhoodSelection):
    """pymoo does not tell a repair which subproblem a child is for, so this notes it."""

    subproblem = None

    def _do(self, *args, neighbors=None, **kwargs):
        self.subproblem = neighbors[0][0]
        return super()._do(*args, neighbors=neighbors, **kwargs)


class WeightedRepair(Repair):
    def __init__(self, directions, selection):
        super().__init__()
        self.losses, self.selection = directions @ INSTANCE.profits, selection

    def _do(self, problem, genes, **kwargs):
        for row, packed in enumerate(genes):
            losses = self.losses[row if len(genes) == SIZE else self.selection.subproblem]
            while (overfull := INSTANCE.weights @ packed > INSTANCE.limits).any():
                ratios = losses / INSTANCE.weights[overfull].sum(axis=0)
                packed[np.where(packed, ratios, np.inf).argmin()] = False
        return genes


def operators(crossover_rate, mutation_rate):
    return {
        "sampling": BinaryRandomSampling(),
        "crossover": SinglePointCrossover(prob=crossover_rate),
        "mutation": BitflipMutation(prob=1.0, prob_var=mutation_rate),
    }


def pymoo_nsga2():
    algorithm = NSGA2(SIZE, eliminate_duplicates=False, **operators(0.8, 1 / INSTANCE.n_items))
    algorithm.tournament_type = "comp_by_rank_and_crowding"
    return algorithm


def pymoo_spea2():
    return SPEA2(SIZE, eliminate_duplicates=False, **operators(0.8, 0.006))


def pymoo_moead():
    directions, selection = even_weights(2, SIZE), RememberingSelection(prob=1.0)
    repair = WeightedRepair(directions, selection)
    algorithm = MOEAD(directions, 10, WeightedSum(), repair=repair, **operators(1.0, 0.01))
    algorithm.selection = selection
    return algorithm


# Their algorithm, our parameters, evaluations and seeds. pymoo's time sets the last two.
CONTESTS = {
    "nsga2": (pymoo_nsga2, {}, 100_000, 6),
    "spea2": (pymoo_spea2, {"archive": SIZE, "start": "random", "result": "archive"}, 30_000, 4),
    "moead": (pymoo_moead, {}, 10_000, 4),
}


def run_pymoo(algorithm, evaluations, seed):
    """CPU seconds and S. MOEA/D reports all that it found, as ours does."""
    problem, start = Knapsack(), time.process_time()
    result = minimize(problem, algorithm, ("n_eval", evaluations), seed=seed, copy_algorithm=False)
    seconds = time.process_time() - start
    points = np.vstack(problem.evaluated) if isinstance(algorithm, MOEAD) else -result.F
    return seconds, hypervolume(filter_dominated(points, maximise=True))


def run_ours(name, evaluations, seed, parameters):
    """The CPU seconds of the whole call, with its checks and set-up, and S."""
    start = time.process_time()
    run = mokp.run(name, INSTANCE, evaluations, seed, population=SIZE, **parameters)
    return time.process_time() - start, hypervolume(run.objectives)


def main():
    print("                         µs an evaluation             mean S / 1e6 ± deviation")
    print("        budget seeds    ours   pymoo  ratio           ours         pymoo  p (Welch)")
    for name in sys.argv[1:] or CONTESTS:
        make, parameters, evaluations, count = CONTESTS[name]
        mokp.run(name, INSTANCE, SIZE)  # Compiles.
        seeds = range(1, count + 1)
        ours = np.array([run_ours(name, evaluations, seed, parameters) for seed in seeds])
        theirs = np.array([run_pymoo(make(), evaluations, seed) for seed in seeds])
        fast, slow = (runs[:, 0].mean() / evaluations * 1e6 for runs in (ours, theirs))
        volumes = [runs[:, 1] / 1e6 for runs in (ours, theirs)]
        print(
            f"{name} {evaluations:8} {count:5} {fast:7.2f} {slow:7.0f} {slow / fast:6.0f} ",
            *(f"{values.mean():7.1f} ± {values.std(ddof=1):3.1f}" for values in volumes),
            f"{ttest_ind(*volumes, equal_var=False).pvalue:10.2f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
