"""A paper's verdicts as the pages show them, read from its study's tables."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from mokp.exhibits.tables import read_csv
from mokp.exhibits.types import Table
from mokp.verdicts import Outcome, Verdict
from mokp.verdicts.cases import interval, number

Row = Mapping[str, Any]
File = str | Path

STEADY = 0.75  # With less stability, a verdict hangs on the seeds.
FIRM, PROVISIONAL = "firm", "provisional"
IN_DOUBT = "in doubt"  # What a summary says in place of "not reproduced", unless that is firm.
_GROUNDS = "a reading", "a margin of ours", "the seeds"


@dataclass(frozen=True, eq=False)
class Paper:
    """A study's four tables of verdicts, and by id what robustness and confirmation found."""

    title: str
    claims: Sequence[Row]
    statements: Sequence[Row]
    cases: pd.DataFrame
    conclusions: Sequence[Row]
    robustness: Mapping[str, Row]
    confirmation: Mapping[str, Row]

    @classmethod
    def read(
        cls,
        name: str,
        title: str,
        files: Sequence[File],
        robustness: File | None = None,
        confirmation: File | None = None,
    ) -> "Paper":
        """From claims.csv, statements.csv, cases.csv and conclusions.csv, and two summaries."""

        def own_rows(summary: File | None) -> dict[str, Row]:
            rows = _rows(read_csv(summary)) if summary else []
            return {row["id"]: row for row in rows if row["study"] == name}

        claims, statements, cases, conclusions = map(read_csv, files)
        tables = _rows(claims), _rows(statements), cases, _rows(conclusions)
        return cls(title, *tables, own_rows(robustness), own_rows(confirmation))

    @cached_property
    def counted(self) -> list[Row]:
        """The statements, without our controls and near repeats."""
        return [row for row in self.statements if not row["aside"]]

    def behind(self, row: Row) -> list[Row]:
        """The counted statements that a conclusion or a claim rests on. For a statement, itself."""
        if "statement" in row:
            return [row]
        if "conclusion" in row:
            return [each for each in self.counted if each["id"] in row["statements"].split()]
        return [each for each in self.counted if each["claim"] == row["id"]]

    def firmness(self, row: Row) -> str:
        """Of a statement, claim or conclusion: firm, provisional, or what the verdict hangs on."""
        statements = [each for each in self.behind(row) if each["verdict"] != Outcome.NOT_JUDGED]
        if not statements:
            return ""
        against = [each for each in statements if each["verdict"] == Outcome.CONTRADICTED]
        doubts = [self._doubts(each) for each in against or statements]
        if self.differs_on_fresh_seeds(row):
            doubts = [{*each, _GROUNDS[-1]} for each in doubts]
        # One firm contradiction settles a group. Any other verdict needs all of its statements.
        if all(doubts) if against else any(doubts):
            *first, last = (x for x in _GROUNDS if any(x in each for each in doubts))
            return f"hangs on {', '.join(first)} and {last}" if first else f"hangs on {last}"
        return FIRM if self.robustness else PROVISIONAL

    def _doubts(self, statement: Row) -> set[str]:
        # An unclear reading counts only if the statement does not hold: it may have few seeds.
        falls_short = statement["verdict"] != Outcome.HOLDS
        unclear = falls_short and self.readings(statement, "unclear under")
        unsteady = statement["stability"] != "" and statement["stability"] < STEADY
        found = (
            self.readings(statement) or unclear,
            statement["margin_matters"],
            unsteady or self.differs_on_fresh_seeds(statement),
        )
        return {ground for ground, applies in zip(_GROUNDS, found, strict=True) if applies}

    def fresh_verdict(self, row: Row) -> str:
        return self.confirmation.get(row["id"], {}).get("fresh verdict", "")

    def differs_on_fresh_seeds(self, row: Row) -> bool:
        return self.fresh_verdict(row) not in ("", row["verdict"])

    def summary_verdict(self, row: Row) -> str:
        """Only a firm contradiction counts against a paper."""
        against = row["verdict"] in (Verdict.NOT_REPRODUCED, Outcome.CONTRADICTED)
        return IN_DOUBT if against and self.firmness(row) != FIRM else row["verdict"]

    @cached_property
    def tally(self) -> Counter[str]:
        return Counter(map(self.summary_verdict, self.counted))

    @property
    def firmly_contradicted(self) -> list[Row]:
        return [row for row in self.counted if self.summary_verdict(row) == Outcome.CONTRADICTED]

    @property
    def answer(self) -> str:
        """Whether its conclusions replicate."""
        verdicts = Counter(map(self.summary_verdict, self.conclusions))
        del verdicts[Verdict.NOT_JUDGED]
        reproduced, failed = verdicts[Verdict.REPRODUCED], verdicts[Verdict.NOT_REPRODUCED]
        if not reproduced:
            return "does not replicate" if failed else "undecided"
        if reproduced == verdicts.total():
            return "replicates"
        mostly = not failed and 2 * reproduced > verdicts.total()
        return "mostly replicates" if mostly else "replicates in part"

    def readings(self, statement: Row, kind: str = "turned by") -> list[str]:
        """The readings that a column of the summary lists for a statement."""
        names = self.robustness.get(statement["id"], {}).get(kind)
        return names.split("; ") if names else []

    def cases_of(self, row: Row) -> pd.DataFrame:
        return self.cases[self.cases["id"].isin([each["id"] for each in self.behind(row)])]

    def where(self, statement: Row) -> str:
        """The cases that give it its verdict, in words."""
        cases = self.cases_of(statement)
        deciding = cases.loc[cases["outcome"] == statement["verdict"], "instance"]
        instances = ", ".join(map(str, deciding.unique()))
        return f"in {len(deciding)} of {len(cases)} comparisons, on {instances}"

    def evidence(self, statement: Row, most: int | None = None) -> Table:
        """A row for each case, without the columns that its rule leaves empty.

        Of more than `most` cases, those that count most against the statement are shown.
        """
        cases = _rows(self.cases_of(statement))
        shown = cases
        if most and len(cases) > most:
            shown = sorted(cases, key=lambda case: Outcome(case["outcome"]).sign)[:most]
        rows = [
            {
                "instance": case["instance"],
                "case": case["case"],
                "ours": case["ours"],
                "effect": "" if case["effect"] == "" else number(case["effect"]),
                "95% interval": "" if case["low"] == "" else interval(case["low"], case["high"]),
                "p": "" if case["p"] == "" else _p_value(case["p"]),
                "outcome": case["outcome"],
            }
            for case in shown
        ]
        frame = pd.DataFrame(rows).astype(str)
        notes = [f"{len(shown)} of {len(cases)} cases, the worst first."] if shown != cases else []
        return Table(frame.loc[:, (frame != "").any()], notes=notes)


def _rows(frame: pd.DataFrame) -> list[Row]:
    return frame.astype(object).where(frame.notna(), "").to_dict("records")


def _p_value(p: float) -> str:
    return "< 0.001" if p < 0.001 else f"{p:.2g}"
