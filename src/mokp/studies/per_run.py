"""The shared measures that take one run at a time. mokp.studies.measures declares them."""

from typing import Any

import pandas as pd

from mokp.comparison.measures import score_sets
from mokp.indicators.hypervolume import hypervolume, hypervolume_history
from mokp.runs.run import Run
from mokp.studies.context import Context


def hypervolumes(context: Context[Any], instance: str) -> pd.DataFrame:
    return pd.DataFrame(
        _facts(label, run) | {"points": len(run.objectives), "S": hypervolume(run.objectives)}
        for label in context.labels(instance)
        for run in context.runs(label, instance)
    )


def scores(context: Context[Any], instance: str) -> pd.DataFrame:
    return score_sets(context.sets(instance), context.reference(instance))


def hypervolume_histories(context: Context[Any], instance: str) -> pd.DataFrame:
    return pd.DataFrame(
        {"label": label, "seed": run.seed, "evaluations": evaluations, "S": volume}
        for label in context.labels(instance)
        for run in context.runs(label, instance)
        if run.snapshots is not None
        for evaluations, volume in zip(
            run.snapshots.evaluations, hypervolume_history(run.snapshots), strict=True
        )
    )


def _facts(label: str, run: Run) -> dict[str, Any]:
    return {
        "label": label,
        "seed": run.seed,
        "evaluations": run.evaluations,
        "cpu_seconds": run.cpu_seconds,
    }
