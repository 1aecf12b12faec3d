"""The thesis's words as tolerances, and the kinds of check that its claims have in common."""

from collections.abc import Iterable, Sequence
from itertools import product

from mokp.exhibits.claims import Check, Pairs, equivalent, within
from mokp.studies.samples import Sample, Samples

NONE = 0.05  # The most C that counts as "none" or "near 0".
ABOUT = 0.1  # How far C may lie from a share that the thesis gives as "about" or "almost".
SAME_S = 0.005  # "Equivalent" methods differ by less than this share of S,
SAME_C = 0.2  # and their coverages of each other by less than this.
STAGNANT = 2  # The most percent of its final S that a stagnant run gains in its second half.


def coverage(
    samples: Samples,
    rivals: Iterable[tuple[str, str]],
    instances: Sequence[str],
    **limits: float,
) -> Check:
    """The median C of each pair lies within `low` and `high`."""
    rivals = list(rivals)
    covering, covered = (", ".join(dict.fromkeys(side)) for side in zip(*rivals, strict=True))
    cases = {
        f"C({a}, {b}) on {name}": samples.covers(a, b, name)
        for (a, b), name in product(rivals, instances)
    }
    return within(f"Coverage of {covered} by {covering}", cases, **limits)


def against_extreme(
    samples: Samples,
    column: str,
    labels: Sequence[str],
    rivals: Sequence[str],
    instances: Sequence[str],
    *,
    highest: bool = False,
) -> Pairs:
    """Each label with the one of its rivals that has the lowest median, or else the highest."""
    cases: dict[str, tuple[Sample, Sample]] = {}
    for name in instances:
        rival = samples.ranked(column, rivals, name)[-1 if highest else 0]
        cases |= samples.pairs(column, product(labels, [rival]), [name])
    return cases


def equal_methods(samples: Samples, label: str, other: str, instance: str) -> list[Check]:
    pair, on = [(label, other)], [instance]
    return [
        equivalent("S", samples.pairs("S", pair, on), SAME_S, relative=True),
        equivalent("C both ways", samples.both_ways(pair, on), SAME_C),
    ]
