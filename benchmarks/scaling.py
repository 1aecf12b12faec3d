"""Time an evaluation and memory at 750 items and at ten times as many, for each family.

An evaluation copies a genome and flips a share of its genes, so the job itself grows tenfold.
"""

import resource
from concurrent.futures import ProcessPoolExecutor

import numpy as np

import mokp
from mokp.algorithms import ALGORITHMS, warm_up

EVALUATIONS = 50_000
SIZES = (750, 7500)


def measure(name, items):
    """µs an evaluation, and the MB by which the run raises its process's peak."""
    profits, weights = np.random.default_rng(1).integers(10, 101, (2, 3, items))
    instance = mokp.Instance(profits, weights, weights.sum(axis=1) / 2)
    mokp.run(name, instance, 1)
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    run = mokp.run(name, instance, EVALUATIONS)
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return run.cpu_seconds / EVALUATIONS * 1e6, grown / 1024


def in_new_process(name, items):
    with ProcessPoolExecutor(1) as process:
        return process.submit(measure, name, items).result()


def main():
    families = {algorithm.family: name for name, algorithm in reversed(ALGORITHMS.items())}
    print("            µs an evaluation         MB")
    print("            750   7500  ratio    750  7500")
    for name in sorted(families.values()):
        warm_up(name)
        (small, small_mb), (large, large_mb) = (in_new_process(name, size) for size in SIZES)
        times = f"{small:6.2f} {large:6.2f} {large / small:6.1f}"
        print(f"{name:8} {times} {small_mb:6.0f} {large_mb:5.0f}", flush=True)


if __name__ == "__main__":
    main()
