"""A search of your own, in its smallest form. docs/your-own.md enters it in the league."""

import numpy as np


def search(evaluate, seed, climbers=20, flips=4):
    """Climbers that each follow a weighted sum. The evaluator ends the loop at the budget."""
    random = np.random.default_rng(seed)
    instance = evaluate.instance
    weights = random.dirichlet(np.ones(instance.n_objectives), climbers)
    profits, packings = evaluate(random.random((climbers, instance.n_items)) < 0.5)
    while True:
        flipped = random.random(packings.shape) < flips / instance.n_items
        new_profits, new_packings = evaluate(packings ^ flipped)
        better = (weights * (new_profits - profits)).sum(axis=1) >= 0
        profits[better], packings[better] = new_profits[better], new_packings[better]
