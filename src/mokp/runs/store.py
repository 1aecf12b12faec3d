"""The run file: a NumPy `.npz` archive with a JSON header, described in docs/formats.md."""

from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mokp.runs.container import Arrays, Header, read_container, write_container
from mokp.runs.run import History, Run

FORMAT_VERSION = 1

_FACTS = (
    "algorithm", "instance", "parameters", "seed", "budget", "evaluations", "cpu_seconds", "n_items"
)  # fmt: skip
_HISTORY = tuple(field.name for field in fields(History))


def save_runs(path: str | Path, runs: Sequence[Run]) -> None:
    """Write runs to one file, whole or not at all."""
    arrays: dict[str, Any] = {}
    for index, run in enumerate(runs):
        arrays[f"{index}/objectives"] = _narrow(run.objectives)
        arrays[f"{index}/solutions"] = run.packed_solutions
        if run.snapshots is not None:
            for name in _HISTORY:
                arrays[f"{index}/snapshots/{name}"] = _narrow(getattr(run.snapshots, name))
    header = {
        "format": "mokp-runs",
        "version": FORMAT_VERSION,
        "arrays": len(arrays),
        "runs": [{fact: getattr(run, fact) for fact in _FACTS} for run in runs],
    }
    write_container(path, header, arrays)


def load_runs(path: str | Path) -> list[Run]:
    """Read the runs that `save_runs` wrote."""
    return read_container(path, "run", FORMAT_VERSION, _runs)


def _runs(header: Header, arrays: Arrays) -> list[Run]:
    if header["arrays"] != len(arrays) - 1:
        raise KeyError("the archive's table of contents has lost an entry")
    return [_run(arrays, index, facts) for index, facts in enumerate(header["runs"])]


def _run(arrays: Arrays, index: int, facts: dict[str, Any]) -> Run:
    snapshots = None
    if any(f"{index}/snapshots/{name}" in arrays for name in _HISTORY):
        snapshots = History(*(_widen(arrays[f"{index}/snapshots/{name}"]) for name in _HISTORY))
    return Run(
        **facts,
        objectives=_widen(arrays[f"{index}/objectives"]),
        packed_solutions=arrays[f"{index}/solutions"],
        snapshots=snapshots,
    )


def _narrow(values: NDArray[np.int64]) -> NDArray[Any]:
    return values.astype(np.min_scalar_type(int(values.max(initial=0))))


def _widen(values: NDArray[Any]) -> NDArray[np.int64]:
    return values.astype(np.int64)
