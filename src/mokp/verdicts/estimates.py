"""Statistics with 95% intervals, from a bootstrap of the seeds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mokp.errors import InputError
from mokp.verdicts.cases import told_apart

RESAMPLES = 1000
# With fewer runs, not even the least and the greatest enclose the median 95% of the time.
FEWEST_RUNS = 6

Floats = NDArray[np.float64]


@cache
def draws(runs: int) -> NDArray[np.int64]:
    """(RESAMPLES, runs): the runs of each resample, drawn with replacement.

    All samples of one size get the same draws, so the runs of one seed stay together.
    """
    return np.random.default_rng(runs).integers(runs, size=(RESAMPLES, runs))


def as_sample(values: ArrayLike) -> Floats:
    sample = np.asarray(values, dtype=float)
    if not sample.size or not np.isfinite(sample).all():
        raise InputError("a case needs at least one value in each sample, and no NaN")
    return sample


def resample(sample: Floats) -> Floats:
    """(RESAMPLES, runs). A plain number is the same in every resample."""
    return sample[draws(len(sample))] if sample.ndim else np.full((RESAMPLES, 1), sample)


@dataclass(frozen=True, eq=False)
class Estimate:
    """A statistic, and its value in each resample: NaN if there are too few runs to resample."""

    value: float
    resampled: Floats

    @classmethod
    def of(cls, statistic: Callable[..., ArrayLike], *samples: ArrayLike) -> "Estimate":
        """`statistic` takes an array for each sample, with the runs along the last axis."""
        arrays = [as_sample(sample) for sample in samples]
        value = float(np.asarray(statistic(*map(np.atleast_1d, arrays))))
        if any(array.ndim and len(array) < FEWEST_RUNS for array in arrays):
            return cls(value, np.full(RESAMPLES, np.nan))
        return cls(value, np.asarray(statistic(*map(resample, arrays)), dtype=float))

    @classmethod
    def stored(cls, values: ArrayLike) -> "Estimate":
        """From a measure's column: the statistic itself, then its resamples if it has any."""
        value, *resampled = np.asarray(values, dtype=float)
        return cls(float(value), np.array(resampled or [np.nan] * RESAMPLES))

    @cached_property
    def interval(self) -> tuple[float, float]:
        if np.isnan(self.resampled).any():
            return -np.inf, np.inf
        low, high = np.quantile(self.resampled, [0.025, 0.975], method="nearest")
        return float(low), float(high)

    @property
    def errors(self) -> Floats:
        """How far each resample moves the statistic, and with it the interval."""
        return np.nan_to_num(self.resampled - self.value)

    def unpaired(self) -> "Estimate":
        """The same, but resampled independently of every other estimate."""
        return Estimate(self.value, np.roll(self.resampled, 1))

    def __neg__(self) -> "Estimate":
        return Estimate(-self.value, -self.resampled)

    def __sub__(self, other: "Estimate") -> "Estimate":
        return Estimate(self.value - other.value, self.resampled - other.resampled)

    def __truediv__(self, other: "Estimate") -> "Estimate":
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = float(np.divide(self.value, other.value))
            return Estimate(ratio, self.resampled / other.resampled)

    def __abs__(self) -> "Estimate":
        return Estimate(abs(self.value), abs(self.resampled))


# One value for each run, in the order of the seeds; a fixed number; or a statistic of all runs.
Values = ArrayLike | Estimate
Pairs = Mapping[Any, tuple[Values, Values]]  # By Key.


def centre(values: Values) -> Estimate:
    """The median of a sample. An estimate stays as it is."""
    if isinstance(values, Estimate):
        return values
    return Estimate.of(lambda runs: np.median(runs, axis=-1), values)


def difference(a: Values, b: Values) -> tuple[str, Estimate]:
    """The two medians as text, and the first minus the second. The text is empty if b is 0."""
    first, second = centre(a), centre(b)
    text = "" if _is_zero(b) else " vs ".join(told_apart(first.value, second.value))
    return text, first - second


def name_of_difference(subject: str, pairs: Pairs) -> str:
    return subject if all(_is_zero(b) for _, b in pairs.values()) else f"{subject}, difference"


def _is_zero(values: Values) -> bool:
    return isinstance(values, int | float) and values == 0
