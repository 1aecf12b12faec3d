"""Holding a study's runs on an instance against its reference front."""

import json
from collections.abc import Mapping

import numpy as np
from moocore import is_nondominated

from mokp.errors import InputError
from mokp.files import write_text
from mokp.reference.store import load_front
from mokp.runs.store import load_runs


def check_reference(instance: str, reference: str, runs: Mapping[str, str], output: str) -> None:
    """Find the reference points that any run dominates. `runs` maps files to their labels."""
    front = load_front(reference)
    size = len(front.objectives)
    beaten, counts = np.zeros(size, dtype=bool), {}
    for file, label in runs.items():
        fronts = [run.objectives for run in load_runs(file)]
        pooled = np.vstack([front.objectives, *fronts])
        dominated = ~is_nondominated(pooled, maximise=True, keep_weakly=True)[:size]
        if front.exact and dominated.any():
            point = front.objectives[dominated][0].tolist()
            raise InputError(
                f"a run of {label!r} ({file}) dominates {point} of the exact front of {instance}"
            )
        beaten |= dominated
        counts[file] = len(fronts)
    facts = {
        "instance": instance,
        "exact": bool(front.exact),
        "points": size,
        "runs": counts,
        "dominated": np.flatnonzero(beaten).tolist(),
    }
    write_text(output, json.dumps(facts))
