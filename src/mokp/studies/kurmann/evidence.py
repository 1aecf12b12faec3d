"""The study's measures as samples."""

import pandas as pd

from mokp.studies.context import Context
from mokp.studies.kurmann.settings import Settings
from mokp.studies.samples import Samples

# The share of the budget that counts as the first phase of a run.
EARLY = 0.1


def progress(histories: pd.DataFrame) -> pd.DataFrame:
    """In percent of each run's final S: what it has early on, and what its second half adds."""
    runs = histories.groupby(["instance", "label", "seed"], sort=False)
    spent = histories["evaluations"] / runs["evaluations"].transform("max")

    def reached(share: float) -> pd.Series:
        after = histories[spent >= share].groupby(["instance", "label", "seed"], sort=False)
        return 100 * after["S"].first() / runs["S"].last()

    return pd.DataFrame({"early": reached(EARLY), "late": 100 - reached(0.5)}).reset_index()


def all_samples(context: Context[Settings]) -> Samples:
    per_run = [context.measure(name) for name in ("volumes", "shapes", "convergence")]
    paces = progress(context.measure("histories"))
    return Samples.joined([*per_run, paces], context.measure("coverages"))
