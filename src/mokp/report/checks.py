"""Comparing runs with the reference front of their instance."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from moocore import is_nondominated

from mokp.errors import InputError
from mokp.exhibits.types import Table
from mokp.reference.store import load_front
from mokp.runs.store import load_runs


def check_runs(instance: str, reference: str, files: Sequence[str]) -> dict[str, Any]:
    """Which points of the reference front the runs in these files dominate."""
    front = load_front(reference)
    size = len(front.objectives)
    beaten, counts = np.zeros(size, dtype=bool), {}
    for file in files:
        runs = load_runs(file)
        found = (run.objectives if run.evaluated is None else run.evaluated[-1] for run in runs)
        pooled = np.vstack([front.objectives, *found])
        beaten |= ~is_nondominated(pooled, maximise=True, keep_weakly=True)[:size]
        if front.exact and beaten.any():
            point = front.objectives[beaten][0].tolist()
            raise InputError(
                f"a run of {runs[0].algorithm!r} ({file}) dominates {point} of the exact front "
                f"of {instance}"
            )
        counts[file] = len(runs)
    facts = {"instance": instance, "exact": bool(front.exact), "points": size, "runs": counts}
    return facts | {"dominated": np.flatnonzero(beaten).tolist()}


def checks_table(files: Sequence[str]) -> Table:
    """The studies' checks pooled by instance, with shared runs and points counted once."""
    import pandas as pd  # Slow to import, and a check does not need it.

    pooled: dict[str, dict] = {}
    for file in files:
        check = json.loads(Path(file).read_bytes())
        pool = pooled.setdefault(check["instance"], check)
        pool["runs"] |= check["runs"]
        pool["dominated"] = {*pool["dominated"], *check["dominated"]}
    checks = pd.DataFrame(
        pool | {"runs": sum(pool["runs"].values()), "dominated": len(pool["dominated"])}
        for pool in pooled.values()
    )
    checks["share dominated"] = checks["dominated"] / checks["points"]
    note = "A point counts as dominated if any run on its instance dominates it."
    return Table(checks.sort_values("instance"), {"share dominated": ".3%"}, [note])
