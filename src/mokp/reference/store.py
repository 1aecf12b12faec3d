"""The front file: a NumPy `.npz` archive with a JSON header (docs/reference-fronts.md)."""

import json
import zlib
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from mokp.errors import InputError
from mokp.files import atomic
from mokp.reference.result import Front

FORMAT_VERSION = 1

_FACTS = ("instance", "instance_digest", "n_items", "effort", "exact", "ideal_exact")
_ARRAYS = ("objectives", "packed_solutions", "depths")


def save_front(path: str | Path, front: Front) -> None:
    """Write a front with its packings, whole or not at all."""
    facts = {fact: getattr(front, fact) for fact in _FACTS}
    header = {"format": "mokp-front", "version": FORMAT_VERSION, "front": facts}
    arrays: dict[str, Any] = {name: getattr(front, name) for name in _ARRAYS}
    with atomic(path) as scratch, scratch.open("wb") as file:
        np.savez_compressed(
            file, header=np.frombuffer(json.dumps(header).encode(), np.uint8), **arrays
        )


def load_front(path: str | Path) -> Front:
    """Read the front that `save_front` wrote."""
    try:
        with Path(path).open("rb") as file, np.load(file) as arrays:
            header = json.loads(arrays["header"].tobytes())
            version = header["version"]
            if version <= FORMAT_VERSION:
                return Front(**header["front"], **{name: arrays[name] for name in _ARRAYS})
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from None
    except (BadZipFile, EOFError, KeyError, TypeError, ValueError, zlib.error):
        raise InputError(f"{path}: not a front file, or a damaged one") from None
    raise InputError(
        f"{path}: format version {version} needs a newer mokp (this one reads {FORMAT_VERSION})"
    )
