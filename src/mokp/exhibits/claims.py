"""A paper's claims, and the checks that give their verdicts.

A check applies one rule to several cases, which are usually instances::

    judge(
        "MU1",
        "HISAM has more S than SEAMO2",
        "on all four instances",
        greater("S", {name: (s["hisam", name], s["seamo2", name]) for name in instances}),
    )
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import astuple, dataclass, fields
from enum import StrEnum
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from mokp.exhibits.types import Table
from mokp.indicators import significance
from mokp.indicators.significance import LEVEL

# For each case, two samples with a value per run. The second may be a single fixed number.
Pairs = Mapping[str, tuple[ArrayLike, ArrayLike]]


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    PARTLY = "partly"
    NOT_REPRODUCED = "not reproduced"


@dataclass(frozen=True)
class Claim:
    """A row of claims.csv."""

    id: str
    claim: str
    paper: str
    ours: str
    test: str
    verdict: Verdict


class Outcome(NamedTuple):
    holds: bool
    evidence: str


@dataclass(frozen=True)
class Check:
    """What was measured, the rule in words, and the outcome of each case."""

    subject: str
    rule: str
    outcomes: Mapping[str, Outcome]

    def __and__(self, other: "Check") -> "Check":
        """A check of the same cases, each of which holds only where it does in both."""
        if self.outcomes.keys() != other.outcomes.keys():
            raise ValueError(f"{self.subject!r} and {other.subject!r} have different cases")
        both = {
            case: Outcome(
                holds and other.outcomes[case].holds, f"{text} and {other.outcomes[case].evidence}"
            )
            for case, (holds, text) in self.outcomes.items()
        }
        rules = dict.fromkeys([self.rule, other.rule])
        return Check(f"{self.subject} and {other.subject}", ", and ".join(rules), both)

    def __str__(self) -> str:
        held = sum(holds for holds, _ in self.outcomes.values())
        cases = "; ".join(
            f"{case}: {evidence}{'' if holds else ' (fails)'}"
            for case, (holds, evidence) in self.outcomes.items()
        )
        return f"{self.subject}: holds in {held} of {len(self.outcomes)}. {cases}."


def judge(id: str, claim: str, paper: str, *checks: Check) -> Claim:
    """The claim, with its evidence and its verdict over every case of every check."""
    outcomes = [holds for check in checks for holds, _ in check.outcomes.values()]
    subjects: dict[str, list[str]] = {}
    for check in checks:
        subjects.setdefault(check.rule, []).append(check.subject)
    test = " ".join(f"{'; '.join(names)}: {rule}." for rule, names in subjects.items())
    return Claim(id, claim, paper, " ".join(map(str, checks)), test, verdict(outcomes))


def verdict(outcomes: Iterable[bool]) -> Verdict:
    """Reproduced if every outcome holds, partly if some do."""
    held = list(outcomes)
    if not held:
        raise ValueError("a verdict needs at least one outcome")
    if all(held):
        return Verdict.REPRODUCED
    return Verdict.PARTLY if any(held) else Verdict.NOT_REPRODUCED


def claims_table(claims: Iterable[Claim]) -> Table:
    rows = [[str(cell) for cell in astuple(claim)] for claim in claims]
    return Table(pd.DataFrame(rows, columns=[column.name for column in fields(Claim)]))


def greater(subject: str, pairs: Pairs) -> Check:
    """The first sample tends to be greater than the second."""
    return _ranked(subject, "greater", pairs, significance.rank_test)


def less(subject: str, pairs: Pairs) -> Check:
    """The first sample tends to be less than the second."""
    return _ranked(
        subject, "less", pairs, lambda a, b: significance.rank_test(np.negative(a), np.negative(b))
    )


def varies_more(subject: str, pairs: Pairs) -> Check:
    """The first sample lies further from its median than the second from its own."""
    deviations = {
        case: (np.abs(a - np.median(np.asarray(a))), np.abs(b - np.median(np.asarray(b))))
        for case, (a, b) in pairs.items()
    }
    return greater(f"{subject}, distance from the median", deviations)


def equivalent(subject: str, pairs: Pairs, margin: float, *, relative: bool = False) -> Check:
    """The samples differ by less than the margin: if `relative`, a share of the second's median."""

    def test(a: ArrayLike, b: ArrayLike) -> float:
        unit = abs(float(np.median(np.asarray(b)))) if relative else 1
        return significance.equivalence_test(a, b, margin * unit)

    width = f"{100 * margin:g}%" if relative else f"{margin:g}"
    return _ranked(subject, f"equal within ±{width}", pairs, test, "two one-sided rank tests")


def rises(subject: str, series: Mapping[str, Sequence[ArrayLike]]) -> Check:
    """The values tend to rise along each series of samples. Reverse a series to test for a fall."""
    corrected = significance.holm([significance.trend_test(samples) for samples in series.values()])
    outcomes = {}
    for (case, samples), p in zip(series.items(), corrected, strict=True):
        medians = " → ".join(_medians(*samples))
        outcomes[case] = Outcome(bool(p <= LEVEL), f"{medians}, {_p_text(p)}")
    return Check(subject, f"rises, by a one-sided Kendall test with {_CORRECTION}", outcomes)


def within(
    subject: str, values: Mapping[str, ArrayLike], low: float = -np.inf, high: float = np.inf
) -> Check:
    """The value, or the median of a sample, lies between the limits, which count as inside."""
    medians = {case: float(np.median(np.asarray(sample))) for case, sample in values.items()}
    limits = [f"at least {low:g}"] * (low > -np.inf) + [f"at most {high:g}"] * (high < np.inf)
    outcomes = {case: (low <= value <= high, _medians(value)[0]) for case, value in medians.items()}
    return observed(subject, f"median {' and '.join(limits)}", outcomes)


def observed(subject: str, rule: str, outcomes: Mapping[str, tuple[bool, str]]) -> Check:
    """A rule of the caller's own, with (holds, evidence) for each case."""
    cases = {case: Outcome(bool(holds), text) for case, (holds, text) in outcomes.items()}
    return Check(subject, rule, cases)


_CORRECTION = f"Holm's correction at {LEVEL:.0%}"


def _ranked(
    subject: str,
    relation: str,
    pairs: Pairs,
    test: Callable[[ArrayLike, ArrayLike], float],
    method: str = "a one-sided rank test",
) -> Check:
    corrected = significance.holm([test(a, b) for a, b in pairs.values()])
    outcomes = {}
    for (case, (a, b)), p in zip(pairs.items(), corrected, strict=True):
        evidence = f"{' vs '.join(_medians(a, b))}, A = {significance.effect_size(a, b):.2f}"
        hopeless = significance.least_p(np.size(a), np.size(b)) * len(pairs) > LEVEL
        chance = "too few runs to test" if hopeless and p > LEVEL else _p_text(p)
        outcomes[case] = Outcome(bool(p <= LEVEL), f"{evidence}, {chance}")
    return Check(subject, f"{relation}, by {method} with {_CORRECTION}", outcomes)


def _medians(*samples: ArrayLike) -> list[str]:
    """The medians, to four digits or as many more as tell them apart."""
    medians = [float(np.median(np.asarray(sample))) for sample in samples]
    for digits in range(4, 9):
        texts = [f"{m:,.0f}" if 1e4 <= abs(m) < 1e7 else f"{m:.{digits}g}" for m in medians]
        if len(set(texts)) == len(set(medians)):
            break
    return texts


def _p_text(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.2g}"
