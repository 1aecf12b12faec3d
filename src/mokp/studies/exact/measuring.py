"""The facts of each proved front, and the distances of runs from it."""

from hashlib import sha256

import numpy as np
import pandas as pd

from mokp.errors import InputError
from mokp.indicators.distance import Reference
from mokp.indicators.hypervolume import hypervolume
from mokp.indicators.true_fronts import reference_for, stored_sample, uniform_sample
from mokp.reading.fronts.files import format_fronts
from mokp.reference.check import check_front
from mokp.studies.exact import Settings
from mokp.studies.framework.context import Context


def fronts(context: Context[Settings], instance: str) -> pd.DataFrame:
    """One row: points, S, digest, and the counts of the second check, which must pass."""
    front, block = context.proved(instance), context.settings
    checked = check_front(context.instance(instance), front, block.nadirs, block.highs_nodes)
    sample = stored_sample(front)
    if sample is not None and not np.array_equal(sample, uniform_sample(front)):
        raise InputError(f"the stored sample of {instance} is not that of its exact front")
    facts = {
        "points": len(front.objectives),
        "S": hypervolume(front.objectives),
        # The prefix keeps a digest that happens to look like a number from being read as one.
        "digest": "sha256:" + sha256(format_fronts([front.objectives]).encode()).hexdigest()[:16],
    }
    return pd.DataFrame([facts | checked._asdict()])


def distances(context: Context[Settings], instance: str) -> pd.DataFrame:
    """label, seed, GD and D1R as the studies measure them, and the same against the exact front.

    `D1R thinned` is against the reference set alone, without the stored sample.
    """
    used, exact = (
        reference_for(context.reference(instance)),
        reference_for(context.proved(instance)),
    )
    thinned = Reference(used.points)
    indicators = {"GD": used.gd, "D1R": used.d1r, "D1R thinned": thinned.d1r}
    indicators |= {"GD exact": exact.gd, "D1R exact": exact.d1r}
    return pd.DataFrame(
        {"label": label, "seed": run.seed}
        | {name: measure(run.objectives) for name, measure in indicators.items()}
        for label in context.labels(instance)
        for run in context.runs(label, instance)
    )
