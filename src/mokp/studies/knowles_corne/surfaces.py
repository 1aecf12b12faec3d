"""The measure behind Figure 4."""

from typing import Any

import pandas as pd
from numpy.typing import NDArray

from mokp.indicators.attainment import median_surface
from mokp.studies.context import Context


def median_surfaces(context: Context[Any], instance: str) -> pd.DataFrame:
    """label, f1, f2: the corners of each algorithm's median attainment surface."""
    rows = [
        (label, *corner)
        for label in context.labels(instance)
        for corner in median_surface(context.fronts(label, instance))
    ]
    return pd.DataFrame(rows, columns=["label", "f1", "f2"])


def by_label(corners: pd.DataFrame, instance: str) -> dict[str, NDArray]:
    """The surfaces on one instance, from the rows of that measure."""
    groups = corners[corners["instance"] == instance].groupby("label", sort=False)
    return {label: rows[["f1", "f2"]].to_numpy() for label, rows in groups}
