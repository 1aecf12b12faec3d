"""The league's measures."""

from typing import Any

import pandas as pd

from mokp.studies.context import Context
from mokp.studies.per_pair import attainments, coverages


def pairs(context: Context[Any], instance: str) -> pd.DataFrame:
    covered = coverages(context, instance).groupby(["label", "other"], as_index=False)["C"].mean()
    return attainments(context, instance, "worst").merge(covered)
