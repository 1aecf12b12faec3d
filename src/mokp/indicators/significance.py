"""Rank tests between samples that hold a value per run."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import comb

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from mokp.errors import InputError

LEVEL = 0.05


def rank_test(a: ArrayLike, b: ArrayLike) -> float:
    """The one-sided p-value for "a tends to be greater than b", by Mann and Whitney's test.

    A single value on one side counts as fixed, and the test is Wilcoxon's signed-rank test.

    >>> round(rank_test([4, 5, 6], [1, 2, 3]), 3)
    0.05
    """
    first, second = _sample(a), _sample(b)
    if np.ptp(np.concatenate([first, second])) == 0:
        return 1.0
    if min(len(first), len(second)) == 1:
        differences = first - second
        return float(stats.wilcoxon(differences[differences != 0], alternative="greater").pvalue)
    return float(stats.mannwhitneyu(first, second, alternative="greater").pvalue)


def least_p(size_a: int, size_b: int) -> float:
    """The least p-value that an exact rank test can give on samples of these sizes."""
    if min(size_a, size_b) == 1:
        return 0.5 ** max(size_a, size_b)
    return 1 / comb(size_a + size_b, size_a)


def equivalence_test(a: ArrayLike, b: ArrayLike, margin: float) -> float:
    """The p-value for "a and b differ by less than the margin": two one-sided rank tests."""
    return max(rank_test(_sample(a) + margin, b), rank_test(_sample(b) + margin, a))


def trend_test(samples: Sequence[ArrayLike]) -> float:
    """The one-sided p-value for "values rise from each sample to the next", by Kendall's τ."""
    values = [_sample(sample) for sample in samples]
    places = np.repeat(np.arange(len(values)), [len(sample) for sample in values])
    p = stats.kendalltau(places, np.concatenate(values), alternative="greater").pvalue
    return float(np.nan_to_num(p, nan=1.0))


def effect_size(a: ArrayLike, b: ArrayLike) -> float:
    """Vargha and Delaney's A: the chance that a run of a exceeds one of b, ties counting half."""
    return float(np.sign(_sample(a)[:, None] - _sample(b)).mean() + 1) / 2


def holm(p_values: ArrayLike) -> NDArray[np.float64]:
    """The p-values after Holm's step-down correction, in the order given."""
    p = np.asarray(p_values, dtype=float)
    order = np.argsort(p)
    corrected = np.empty_like(p)
    corrected[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1))
    return np.minimum(corrected, 1)


@dataclass(frozen=True, eq=False)
class Friedman:
    """Friedman's test and what follows it, as in Demšar (2006).

    `mean_ranks` is sorted, and 1 is best. `post_hoc` holds the two-sided p-value of each pair's
    difference in mean rank, with Holm's correction over all pairs. `critical_difference` is
    Nemenyi's, at `LEVEL`.
    """

    mean_ranks: pd.Series
    statistic: float
    p_value: float
    post_hoc: pd.DataFrame
    critical_difference: float


def friedman(scores: pd.DataFrame) -> Friedman:
    """Rank the columns (algorithms) within each row (an instance). Higher scores are better."""
    blocks, rivals = scores.shape
    if blocks < 1 or rivals < 2 or scores.isna().any(axis=None):
        raise InputError("a ranking needs two or more algorithms, with a score on every instance")
    ranks = scores.rank(axis="columns", ascending=False)
    mean_ranks = ranks.mean().sort_values(kind="stable")
    # This form allows for ties, and for two algorithms, which scipy's does not.
    centred = ranks.to_numpy() - (rivals + 1) / 2
    variation = (centred**2).sum()
    statistic = (rivals - 1) * (centred.sum(axis=0) ** 2).sum() / variation if variation else 0.0

    error = np.sqrt(rivals * (rivals + 1) / (6 * blocks))
    first, second = np.array(list(combinations(range(rivals), 2))).T
    gaps = mean_ranks.to_numpy()[second] - mean_ranks.to_numpy()[first]
    post_hoc = np.ones((rivals, rivals))
    post_hoc[first, second] = post_hoc[second, first] = holm(2 * stats.norm.sf(gaps / error))
    return Friedman(
        mean_ranks,
        float(statistic),
        float(stats.chi2.sf(statistic, rivals - 1)),
        pd.DataFrame(post_hoc, index=mean_ranks.index, columns=mean_ranks.index),
        float(stats.studentized_range.ppf(1 - LEVEL, rivals, np.inf) / np.sqrt(2) * error),
    )


def _sample(values: ArrayLike) -> NDArray[np.float64]:
    sample = np.asarray(values, dtype=float).ravel()
    if not len(sample) or not np.isfinite(sample).all():
        raise InputError("a rank test needs at least one value in each sample, and no NaN")
    return sample
