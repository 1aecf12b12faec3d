"""Measures as samples with a value for each run, which is how claims and box plots read them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Sample = NDArray[np.float64]


@dataclass(frozen=True)
class Samples:
    """`runs` has a row for each instance, label and seed; `coverages` one for each pair too."""

    runs: pd.DataFrame
    coverages: pd.DataFrame

    @classmethod
    def joined(cls, per_run: Iterable[pd.DataFrame], coverages: pd.DataFrame) -> Self:
        keys = ["instance", "label", "seed"]
        return cls(reduce(lambda a, b: a.merge(b, how="outer", on=keys), per_run), coverages)

    def first(self, seeds: int) -> Self:
        """The first seeds only, to compare with experiments that have no more."""
        stop = self.runs["seed"].min() + seeds
        return type(self)(*(rows[rows["seed"] < stop] for rows in (self.runs, self.coverages)))

    def of(self, column: str, label: str, instance: str) -> Sample:
        return self.runs[column].to_numpy(dtype=float)[self._run_rows.get((label, instance), [])]

    def covers(self, label: str, other: str, instance: str) -> Sample:
        """C(label, other)."""
        rows = self._coverage_rows.get((label, other, instance), [])
        return self.coverages["C"].to_numpy(dtype=float)[rows]

    def pairs(
        self, column: str, rivals: Iterable[tuple[str, str]], instances: Iterable[str]
    ) -> dict[tuple[str, str], tuple[Sample, Sample]]:
        """A case for each pair of labels on each instance."""
        return {
            (name, f"{a} vs {b}"): (self.of(column, a, name), self.of(column, b, name))
            for a, b in rivals
            for name in instances
        }

    def both_ways(
        self, rivals: Iterable[tuple[str, str]], instances: Iterable[str]
    ) -> dict[tuple[str, str], tuple[Sample, Sample]]:
        """As `pairs`, with C(a, b) and C(b, a)."""
        return {
            (name, f"{a} vs {b}"): (self.covers(a, b, name), self.covers(b, a, name))
            for a, b in rivals
            for name in instances
        }

    def coverage_leads(
        self, rivals: Iterable[tuple[str, str]], instances: Iterable[str]
    ) -> dict[tuple[str, str], tuple[Sample, float]]:
        """C(a, b) − C(b, a) against 0. Both come from the same two fronts, so they are paired."""
        return {key: (a - b, 0) for key, (a, b) in self.both_ways(rivals, instances).items()}

    @cached_property
    def _run_rows(self) -> dict[Any, Any]:
        return self.runs.groupby(["label", "instance"]).indices

    @cached_property
    def _coverage_rows(self) -> dict[Any, Any]:
        return self.coverages.groupby(["label", "other", "instance"]).indices
