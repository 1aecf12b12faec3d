"""A measure that names the processor, so that its name is stored along with the run times."""

import platform
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import pandas as pd

from mokp.studies.context import Context


def machine(context: Context[Any], instance: str) -> pd.DataFrame:
    """It is taken anew whenever the runs are, and stays as it is if only the table is redone."""
    return pd.DataFrame({"hardware": [f"{_processor()} ({platform.system()})"]})


def _processor() -> str:
    if sys.platform == "darwin":
        query = ["/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"]
        name = subprocess.run(query, capture_output=True, text=True, check=False).stdout
    else:
        facts = Path("/proc/cpuinfo")
        text = facts.read_text(encoding="utf-8") if facts.exists() else ""
        name = next(iter(re.findall(r"^model name\s*:(.*)", text, re.MULTILINE)), "")
    return name.strip() or platform.processor() or platform.machine()
