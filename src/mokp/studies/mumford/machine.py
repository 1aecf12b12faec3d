"""A measure that names the processor, so that its name is stored along with the run times."""

import platform
from typing import Any

import pandas as pd

from mokp.processor import processor_name
from mokp.studies.context import Context


def machine(context: Context[Any], instance: str) -> pd.DataFrame:
    """It is taken anew whenever the runs are, and stays as it is if only the table is redone."""
    return pd.DataFrame({"hardware": [f"{processor_name()} ({platform.system()})"]})
