"""The run file: a NumPy `.npz` archive with a JSON header, described in docs/formats.md."""

import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray

from mokp.errors import InputError
from mokp.files import atomic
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
    arrays["header"] = np.frombuffer(json.dumps(header).encode(), np.uint8)
    with atomic(path) as scratch, scratch.open("wb") as file:
        np.savez_compressed(file, **arrays)


def load_runs(path: str | Path) -> list[Run]:
    """Read the runs that `save_runs` wrote."""
    try:
        with Path(path).open("rb") as file, np.load(file) as arrays:
            header = json.loads(arrays["header"].tobytes())
            version = header["version"]
            if version <= FORMAT_VERSION:
                if header["arrays"] != len(arrays) - 1:
                    raise KeyError("the archive's table of contents has lost an entry")
                return [_run(arrays, index, facts) for index, facts in enumerate(header["runs"])]
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from None
    except (BadZipFile, EOFError, KeyError, RuntimeError, TypeError, ValueError, zlib.error):
        raise InputError(f"{path}: not a run file, or a damaged one") from None
    raise InputError(
        f"{path}: format version {version} needs a newer mokp (this one reads {FORMAT_VERSION})"
    )


def _run(arrays: Mapping[str, NDArray[Any]], index: int, facts: dict[str, Any]) -> Run:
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
