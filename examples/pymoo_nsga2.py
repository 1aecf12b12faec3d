"""An algorithm of pymoo as an entry in the league. It needs `pip install pymoo`."""

from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.pntx import SinglePointCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling
from pymoo.optimize import minimize


class Knapsack(Problem):
    def __init__(self, evaluate):
        instance = evaluate.instance
        super().__init__(n_var=instance.n_items, n_obj=instance.n_objectives, xl=0, xu=1)
        self.evaluate_packings = evaluate

    def _evaluate(self, genomes, out, *args, **kwargs):
        out["F"] = -self.evaluate_packings(genomes).objectives  # pymoo minimises.


def search(evaluate, seed, population=100):
    algorithm = NSGA2(
        pop_size=population,
        sampling=BinaryRandomSampling(),
        crossover=SinglePointCrossover(prob=0.8),
        mutation=BitflipMutation(prob_var=1 / evaluate.instance.n_items),
        eliminate_duplicates=False,
    )
    minimize(Knapsack(evaluate), algorithm, NoTermination(), seed=seed)
