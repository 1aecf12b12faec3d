"""What run files and front files share: a NumPy `.npz` archive with a versioned JSON header."""

import json
import zlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

import numpy as np
from numpy.typing import NDArray

from mokp.errors import InputError
from mokp.files import atomic

Header = Mapping[str, Any]
Arrays = Mapping[str, NDArray[Any]]
Content = TypeVar("Content")


def write_container(path: str | Path, header: Header, arrays: Arrays) -> None:
    """Write the file whole or not at all."""
    # The header comes first, which is how `read_fronts` knows such a file under any name.
    entries: dict[str, Any] = {"header": np.frombuffer(json.dumps(header).encode(), "u1"), **arrays}
    # As `np.savez_compressed`, whose thorough compression can take half as long as the search.
    with atomic(path) as scratch, ZipFile(scratch, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, array in entries.items():
            with archive.open(f"{name}.npy", "w", force_zip64=True) as file:
                np.lib.format.write_array(file, np.asanyarray(array))


def read_container(
    path: str | Path, kind: str, newest: int, build: Callable[[Header, Arrays], Content]
) -> Content:
    """What `build` makes of a file of this kind, whose format version is at most `newest`."""
    try:
        with Path(path).open("rb") as file, np.load(file) as arrays:
            header = json.loads(arrays["header"].tobytes())
            version = header["version"]
            if version <= newest:
                return build(header, arrays)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from None
    except (BadZipFile, EOFError, KeyError, RuntimeError, TypeError, ValueError, zlib.error):
        raise InputError(f"{path}: not a {kind} file, or a damaged one") from None
    raise InputError(
        f"{path}: format version {version} needs a newer mokp (this one reads {newest})"
    )
