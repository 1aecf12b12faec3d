"""The rule for a direction: "more", "less", "rises", "varies more".

Each case has a two-sided test at 5%, with Holm's correction over the cases. It holds if the result
is significant in the paper's direction, and is contradicted if it is significant in the other.
Two samples count as independent, in the test and in the interval. To pair them by seed, compare
their differences with 0.
"""

import warnings
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from mokp.indicators.significance import LEVEL, holm, least_p, rank_test
from mokp.verdicts.cases import Case, Check, Outcome, Signs, told_apart
from mokp.verdicts.estimates import (
    FEWEST_RUNS,
    RESAMPLES,
    Estimate,
    Floats,
    Pairs,
    Values,
    as_sample,
    difference,
    name_of_difference,
    resample,
)


class _Test(NamedTuple):
    """`tails` are the one-sided p-values for "above" and "below", along the last axis."""

    ours: str
    effect: tuple[float, float, float]  # With the ends of its 95% interval.
    tails: ArrayLike
    resampled_tails: Callable[[], Floats]
    rival: float = 0  # The median that the effect is a difference from.


def greater(subject: str, pairs: Pairs) -> Check:
    """The first of each pair tends to be greater than the second."""
    return _compare(subject, pairs, 1)


def less(subject: str, pairs: Pairs) -> Check:
    """The first of each pair tends to be less than the second."""
    return _compare(subject, pairs, -1)


def rises(subject: str, series: Mapping[Any, Sequence[ArrayLike]]) -> Check:
    """The values tend to rise along each series of samples. Reverse a series to test for a fall."""
    tests = {key: _trend(list(map(as_sample, samples))) for key, samples in series.items()}
    return _judge(f"{subject}, last less first", "rises, by Jonckheere's trend test", tests)


def varies_more(subject: str, pairs: Mapping[Any, tuple[ArrayLike, ArrayLike]]) -> Check:
    """The first sample of each pair is more scattered than the second."""
    tests = {key: _scatter(as_sample(a), as_sample(b)) for key, (a, b) in pairs.items()}
    subject = f"{subject}, ratio of the standard deviations"
    return _judge(subject, "above 1, by Brown and Forsythe's test", tests, neutral=1)


def _compare(subject: str, pairs: Pairs, side: int) -> Check:
    whole = any(isinstance(values, Estimate) for pair in pairs.values() for values in pair)
    test, name = (_bootstrap, "a bootstrap test") if whole else (_ranks, "a rank test")
    tests = {key: test(a, b) for key, (a, b) in pairs.items()}
    rule = f"{'above' if side > 0 else 'below'} 0, by {name}"
    return _judge(name_of_difference(subject, pairs), rule, tests, side)


def _judge(
    subject: str, rule: str, tests: Mapping[Any, _Test], side: int = 1, neutral: float = 0
) -> Check:
    def decide(tails: ArrayLike) -> tuple[Signs, Floats]:
        above, below = np.moveaxis(np.nan_to_num(tails, nan=1.0), -1, 0)
        p = holm(2 * np.minimum(above, below))
        return np.where(p <= LEVEL, np.where(above < below, side, -side), 0), p

    def resampled() -> Signs:
        return decide(np.stack([test.resampled_tails() for test in tests.values()], axis=1))[0]

    signs, corrected = decide(np.reshape([test.tails for test in tests.values()], (-1, 2)))
    expected = (neutral, np.inf) if side > 0 else (-np.inf, neutral)
    cases = [
        Case(
            key,
            Outcome.of(sign),
            test.ours,
            *test.effect,
            expected,
            float(p),
            percent=100 * test.effect[0] / abs(test.rival) if test.rival else np.nan,
        )
        for (key, test), sign, p in zip(tests.items(), signs, corrected, strict=True)
    ]
    return Check(subject, f"{rule} at {LEVEL:.0%} with Holm's correction", cases, resampled)


def _ranks(a: Any, b: Any) -> _Test:
    def resampled() -> Floats:
        """P-values by the fast normal approximation, but no less than an exact test could give."""
        x, y = resample(as_sample(a)), resample(as_sample(b))
        options = {"axis": -1, "method": "asymptotic", "alternative": "greater"}
        with warnings.catch_warnings(action="ignore"):  # A resample may have no differences.
            if min(np.size(a), np.size(b)) == 1:
                tails = [stats.wilcoxon(d, **options).pvalue for d in (x - y, y - x)]
            else:
                tails = [stats.mannwhitneyu(*pair, **options).pvalue for pair in [(x, y), (y, x)]]
        return np.maximum(np.stack(tails, axis=-1), least_p(np.size(a), np.size(b)))

    tails = [rank_test(a, b), rank_test(b, a)]
    return _Test(difference(a, b)[0], _shift(a, b), tails, resampled, float(np.median(b)))


def _shift(a: Any, b: Any) -> tuple[float, float, float]:
    """Hodges and Lehmann's estimate of a − b, and the shifts that the rank test would accept."""
    x, y = np.atleast_1d(as_sample(a), as_sample(b))
    if min(len(x), len(y)) == 1:
        runs = max(len(x), len(y))
        first, second = np.triu_indices(runs)
        shifts = ((x - y)[first] + (x - y)[second]) / 2
        variance = runs * (runs + 1) * (2 * runs + 1) / 24
    else:
        runs, shifts = min(len(x), len(y)), np.subtract.outer(x, y).ravel()
        variance = len(shifts) * (len(x) + len(y) + 1) / 12
    shifts.sort()
    if runs < FEWEST_RUNS:
        return float(np.median(shifts)), -np.inf, np.inf
    rejected = int((len(shifts) - 1) / 2 - stats.norm.isf(LEVEL / 2) * np.sqrt(variance))
    return float(np.median(shifts)), float(shifts[rejected]), float(shifts[-1 - rejected])


def _bootstrap(a: Values, b: Values) -> _Test:
    """For a statistic of all runs together: how often a resample has the other sign."""
    ours, effect = difference(a, b)
    ordered = np.sort(effect.resampled)

    def tails(shift: ArrayLike) -> Floats:
        zero = np.negative(shift)
        not_above = np.searchsorted(ordered, zero, side="right")
        not_below = RESAMPLES - np.searchsorted(ordered, zero, side="left")
        shares = (np.stack([not_above, not_below], axis=-1) + 1) / (RESAMPLES + 1)
        return np.where(np.isnan(ordered[-1]), 1.0, shares)

    return _Test(ours, (effect.value, *effect.interval), tails(0.0), lambda: tails(effect.errors))


def _trend(samples: list[Floats]) -> _Test:
    sizes = np.array([sample.size for sample in samples])
    total = sizes.sum()
    variance = (total**2 * (2 * total + 3) - np.sum(sizes**2 * (2 * sizes + 3))) / 18

    def tails(groups: list[Floats]) -> Floats:
        rising = sum(
            np.sign(later[..., None, :] - earlier[..., None]).sum(axis=(-2, -1))
            for earlier, later in combinations(groups, 2)
        )
        return stats.norm.sf((np.stack([rising, -rising], axis=-1) - 1) / np.sqrt(variance))

    return _Test(
        " → ".join(told_apart(*(float(np.median(sample)) for sample in samples))),
        _shift(samples[-1], samples[0]),
        tails([np.atleast_1d(sample) for sample in samples]),
        lambda: tails([resample(sample) for sample in samples]),
    )


def _scatter(a: Floats, b: Floats) -> _Test:
    def tails(*samples: Floats) -> Floats:
        x, y = (np.abs(each - np.median(each, axis=-1, keepdims=True)) for each in samples)
        with warnings.catch_warnings(action="ignore"):  # A resample may have no scatter.
            p = stats.ttest_ind(x, y, axis=-1, alternative="greater").pvalue
        return np.where(min(a.size, b.size) < FEWEST_RUNS, 1.0, np.stack([p, 1 - p], axis=-1))

    first, second = (Estimate.of(lambda runs: runs.std(axis=-1), each) for each in (a, b))
    ratio = first / second.unpaired()
    ours = " vs ".join(told_apart(first.value, second.value))
    effect = ratio.value, *ratio.interval
    return _Test(ours, effect, tails(a, b), lambda: tails(resample(a), resample(b)))
