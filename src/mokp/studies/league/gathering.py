"""The league's stored measures, in the forms that mokp.comparison shows."""

from statistics import median_low
from typing import Any

import pandas as pd

from mokp.comparison.ranking import Standings
from mokp.comparison.results import Results
from mokp.studies.context import Context


def results(context: Context[Any], instance: str) -> Results:
    return Results(
        scores=_measured(context, "scores"),
        pairs=_measured(context, "pairs"),
        own=list(context.settings.entries or ()),
        fronts=lambda label: context.fronts(label, instance),
        reference=lambda: context.reference(instance),
    )


def standings(context: Context[Any]) -> Standings:
    """A fair budget on an instance is the one that most of its experiments have."""
    budgets = {
        name: median_low(x.evaluations for x in context.experiments.values() if x.instance == name)
        for name in context.settings.instances
    }
    return Standings(_measured(context, "scores"), budgets, list(context.settings.entries or ()))


def _measured(context: Context[Any], name: str) -> pd.DataFrame:
    parts = [part for part in (name, f"own_{name}") if context.measure_files.get(part)]
    return pd.concat(map(context.measure, parts), ignore_index=True)
