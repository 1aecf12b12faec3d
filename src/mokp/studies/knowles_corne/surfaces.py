"""The measure behind Figure 4."""

from typing import Any

import pandas as pd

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
