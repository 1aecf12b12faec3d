"""The cost of an offer to the unbounded archive as it grows, in four objectives."""

import time

import numpy as np

from mokp.kernels.archive import make_archive, occupied_slots, offer
from mokp.kernels.clock import make_clock
from mokp.kernels.jit import kernel

RADIUS = 10**6


@kernel
def offer_all(archive, clock, points):
    for place in range(len(points)):
        offer(archive, clock, points[place])


def on_sphere(rng, count, depth=0.0):
    directions = np.abs(rng.normal(size=(count, 4)))
    radii = RADIUS * (1 - depth) / np.linalg.norm(directions, axis=1, keepdims=True)
    return (directions * radii).astype(np.int64)


def microseconds(archive, points):
    start = time.process_time()
    offer_all(archive, make_clock(0, (), 4), points)
    return (time.process_time() - start) / len(points) * 1e6


def main():
    rng = np.random.default_rng(1)
    microseconds(make_archive(1, 4, 4), on_sphere(rng, 1))  # Compiles.
    print("µs an offer, for points in random order")
    print("   size  entering  5% behind the front")
    for size in (100, 1000, 10_000, 100_000):
        costs = []
        for _ in range(max(1, 10_000 // size)):
            archive = make_archive(size + 2000, 4, 4)
            entering = microseconds(archive, on_sphere(rng, size))
            members = len(occupied_slots(archive))
            costs.append([entering, microseconds(archive, on_sphere(rng, 2000, depth=0.05))])
        entering, behind = np.mean(costs, axis=0)
        print(f"{members:7} {entering:9.2f} {behind:20.2f}")


if __name__ == "__main__":
    main()
