"""The exact two-objective fronts, beside an ε-constraint loop over HiGHS on 2-100."""

from time import process_time

import numpy as np
from scipy.optimize import milp

import mokp


def epsilon_constraint(instance: mokp.Instance) -> list[list[int]]:
    """One MILP a point: the best first objective, ties to the second, above the last second."""
    first, second = instance.profits
    rows = np.vstack([instance.weights, -second])
    points, least = [], 0
    while True:
        result = milp(
            -(first * (second.sum() + 1) + second),
            integrality=1,
            bounds=(0, 1),
            constraints=(rows, -np.inf, [*instance.limits, -least]),
            options={"mip_rel_gap": 0},
        )
        if result.x is None:
            return sorted(points)
        points.append((instance.profits @ (result.x > 0.5)).tolist())
        least = points[-1][1] + 1


def main() -> None:
    smallest = mokp.load("2-100")
    points = mokp.front(smallest).objectives.tolist()  # This also compiles.
    seconds = {}
    print(f"{'instance':<10}{'points':>8}{'proved':>8}{'CPU s':>8}")
    for name in ("2-100", "2-250", "2-500", "2-750"):
        start = process_time()
        front = mokp.front(mokp.load(name))
        seconds[name] = process_time() - start
        print(f"{name:<10}{len(front.objectives):>8}{front.exact!s:>8}{seconds[name]:>8.2f}")
    start = process_time()
    agree = epsilon_constraint(smallest) == points
    loop = process_time() - start
    print(f"ε-constraint loop on 2-100: {loop:.1f} CPU s, {loop / seconds['2-100']:.0f} times ours")
    if not agree:
        raise SystemExit("the two fronts of 2-100 differ")


if __name__ == "__main__":
    main()
