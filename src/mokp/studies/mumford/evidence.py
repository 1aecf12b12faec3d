"""The study's measures as samples."""

import pandas as pd

from mokp.studies.context import Context
from mokp.studies.mumford.settings import Settings
from mokp.studies.samples import Samples


def percentages(context: Context[Settings]) -> pd.DataFrame:
    """The measure `volumes`, with S_percent: S within the box from the origin to the ideal."""
    volumes = context.measure("volumes")
    boxes = {
        name: context.reference(name).ideal.prod(dtype=float)
        for name in volumes["instance"].unique()
    }
    return volumes.assign(S_percent=100 * volumes["S"] / volumes["instance"].map(boxes))


def all_samples(context: Context[Settings], *more: str) -> Samples:
    per_run = [percentages(context), *map(context.measure, ["shapes", *more])]
    return Samples.joined(per_run, context.measure("coverages"))
