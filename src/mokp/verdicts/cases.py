"""What a rule returns: an outcome for each case, with its evidence."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from math import inf, isinf, isnan, nan

import numpy as np
from numpy.typing import NDArray

# A case is named by its instance, or by its instance and what is compared there.
Key = str | tuple[str, str]
# Outcomes as numbers: 1 holds, 0 is inconclusive, and −1 is contradicted.
Signs = NDArray[np.int_]


class Outcome(StrEnum):
    HOLDS = "holds"
    CONTRADICTED = "contradicted"
    INCONCLUSIVE = "inconclusive"
    NOT_JUDGED = "not judged"

    @staticmethod
    def of(sign: int) -> "Outcome":
        return {1: Outcome.HOLDS, 0: Outcome.INCONCLUSIVE, -1: Outcome.CONTRADICTED}[sign]

    @property
    def sign(self) -> int:
        return (self is Outcome.HOLDS) - (self is Outcome.CONTRADICTED)


@dataclass(frozen=True)
class Case:
    """One comparison. `low` and `high` bound the 95% interval of the effect.

    `expected` is the range in which the paper's words put the effect. Where that range has a margin
    of ours, the case would be contradicted below the first of `margins`, and hold from the second.
    `percent` is the effect in percent of the rival's median, where there is a rival.
    """

    key: Key
    outcome: Outcome
    ours: str
    effect: float = nan
    low: float = nan
    high: float = nan
    expected: tuple[float, float] = (-inf, inf)
    p: float = nan
    margins: tuple[float, float] | None = None
    percent: float = nan

    @property
    def instance(self) -> str:
        return self.key if isinstance(self.key, str) else self.key[0]

    @property
    def detail(self) -> str:
        return "" if isinstance(self.key, str) else self.key[1]

    @property
    def holds(self) -> bool:
        return self.outcome is Outcome.HOLDS

    @property
    def evidence(self) -> str:
        if isnan(self.effect):
            return self.ours
        effect = f"{number(self.effect)} ({interval(self.low, self.high)})"
        return f"{self.ours}, effect {effect}" if self.ours else effect

    def __iter__(self) -> Iterator[bool | str]:
        """Studies written for version 0.1 unpack a case as (holds, evidence)."""
        return iter((self.holds, self.evidence))


@dataclass(frozen=True)
class Check:
    """One rule, applied to several cases. `subject` says what the effect is.

    `resampled()` judges the cases again, with a row for each resample of the seeds, if the
    rule can. `margin` is the margin of ours that the rule uses, if any.
    """

    subject: str
    rule: str
    cases: Sequence[Case]
    resampled: Callable[[], Signs] | None
    margin_format: str = ".3g"
    margin: float = nan

    @property
    def outcomes(self) -> dict[Key, Case]:
        return {case.key: case for case in self.cases}

    def __str__(self) -> str:
        return f"{self.subject}: {'; '.join(dict.fromkeys(case.evidence for case in self.cases))}"

    def __and__(self, other: "Check") -> "Check":
        """A check of the same cases, each with the worse of its two outcomes."""
        if list(self.outcomes) != list(other.outcomes):
            raise ValueError(f"{self.subject!r} and {other.subject!r} have different cases")
        both = [
            Case(
                a.key,
                Outcome.of(min(a.outcome.sign, b.outcome.sign)),
                f"{a.evidence} and {b.evidence}",
            )
            for a, b in zip(self.cases, other.cases, strict=True)
        ]
        first, second = self.resampled, other.resampled
        return Check(
            f"{self.subject} and {other.subject}",
            ", and ".join(dict.fromkeys([self.rule, other.rule])),
            both,
            (lambda: np.minimum(first(), second())) if first and second else None,
        )


def not_judged(subject: str, instances: Iterable[str], reason: str) -> Check:
    """For a statement that no repeatable result can decide."""
    cases = [Case(name, Outcome.NOT_JUDGED, "not judged") for name in instances]
    return Check(subject, f"not judged, as {reason}", cases, None)


def number(value: float, digits: int = 3) -> str:
    """As a reader would write it: 0.0123, 4.56, 12,345 or 7.89e+08."""
    value += 0.0  # No minus sign on a zero.
    return f"{value:,.0f}" if 10**digits <= abs(value) < 1e7 else f"{value:.{digits}g}"


def interval(low: float, high: float) -> str:
    return "too few runs" if isinf(low) else f"{number(low)} to {number(high)}"


def told_apart(*values: float) -> list[str]:
    """The values to three digits, or as many more as tell them apart."""
    for digits in range(3, 9):
        texts = [number(value, digits) for value in values]
        if len(set(texts)) == len(set(values)):
            break
    return texts
