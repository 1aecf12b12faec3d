"""The tables of one instance."""

import pandas as pd

from mokp.comparison.results import UNKNOWN_BUDGET, Results
from mokp.exhibits.types import Table
from mokp.indicators.significance import LEVEL, holm, least_p, rank_test

# +1 where more is better.
SENSES = {"S": 1, "GD": -1, "D1R": -1, "spread": 1}


def indicators(results: Results) -> Table:
    runs = {label: results.scores[results.scores["label"] == label] for label in results.order}
    frame = pd.DataFrame([_summary(rows) for rows in runs.values()])
    frame.index = pd.Index(runs, name="algorithm")
    bold = pd.DataFrame({name: _among_best(runs, name) for name in SENSES})
    notes = [
        "Bold: the best mean and, given enough runs to test, those not significantly worse "
        "(one-sided rank tests, Holm's correction, 5%). S % is S as a percentage of the box up to "
        "the ideal point. S and D1R favour many points, so read them beside that column."
    ]
    if (results.scores["evaluations"] == UNKNOWN_BUDGET).any():
        notes.append("Runs of unknown budget may have had any number of evaluations.")
    if estimated := estimated_labels(results.scores):
        notes.append(f"S is an estimate for {', '.join(estimated)}.")
    formats = {"points": ",.0f", "S": ".4e", "S %": ".2f", "SD of S %": ".2f", "CPU s": ".3f"}
    return Table(frame, formats | {"GD": ",.1f", "D1R": ",.1f", "spread": ",.0f"}, notes, bold)


def coverage(results: Results) -> Table:
    note = "The mean over runs paired in order; the shorter set of runs is repeated."
    return _numbered(100 * results.matrix("C"), note)


def attainment(results: Results) -> Table:
    note = "An entry is a, and its mirror image is b. A ray is won by a Mann-Whitney test at 5%."
    return _numbered(results.matrix("a"), note)


def estimated_labels(scores: pd.DataFrame) -> list[str]:
    if "S_is_estimate" not in scores:
        return []
    return list(scores.loc[scores["S_is_estimate"].eq(True), "label"].unique())


def _summary(runs: pd.DataFrame) -> dict[str, object]:
    return {
        "evaluations": _budget(runs),
        "runs": len(runs),
        "points": runs["points"].mean(),
        "S": runs["S"].mean(),
        "S %": runs["S_percent"].mean(),
        "SD of S %": runs["S_percent"].std(),
        **{name: runs[name].mean() for name in ("GD", "D1R", "spread")},
        "CPU s": runs["cpu_seconds"].mean(),
    }


def _budget(runs: pd.DataFrame) -> str:
    if (runs["evaluations"] == UNKNOWN_BUDGET).any():
        return "unknown budget"
    stated = runs["cpu_seconds"].isna().any()
    return f"{runs['evaluations'].mean():.0f}{' (stated)' * bool(stated)}"


def _among_best(runs: dict[str, pd.DataFrame], name: str) -> pd.Series:
    """With too few runs for a test to succeed, its failure says nothing: those are left out."""
    values = {label: SENSES[name] * rows[name] for label, rows in runs.items()}
    best = max(values, key=lambda label: values[label].mean())
    p = {
        label: rank_test(values[best], others)
        for label, others in values.items()
        if label != best and least_p(len(values[best]), len(others)) * (len(values) - 1) < LEVEL
    }
    tied = dict(zip(p, holm(list(p.values())) > LEVEL, strict=True))
    return pd.Series({label: tied.get(label, label == best) for label in values})


def _numbered(matrix: pd.DataFrame, note: str) -> Table:
    """Columns are headed by the numbers of the rows, which keeps a large matrix narrow."""
    numbers = range(1, len(matrix) + 1)
    rows = pd.MultiIndex.from_arrays([numbers, matrix.index], names=["no.", "algorithm"])
    frame = pd.DataFrame(matrix.to_numpy(), rows, [str(number) for number in numbers])
    return Table(frame, ".0f", [note])
