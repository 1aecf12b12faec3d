"""Which source a module depends on. Neither Snakemake nor numba's cache follows imports."""

import hashlib
import re
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parent.parent
_IMPORT = re.compile(
    r"^\s*(?:from (mokp[\w.]*) import (\([^)]*\)|.*)|import (mokp[\w.]*))", re.MULTILINE
)


@cache
def source_digest(module: str) -> str:
    """A digest of a module of this package and of all that it imports from the package."""
    digest = hashlib.sha256()
    for name in sorted(imported_modules(module)):
        digest.update(f"{name}\n{_source(name)}".encode())
    return digest.hexdigest()[:16]


def imported_modules(module: str) -> set[str]:
    """The module itself, and every module of this package that it imports, directly or not."""
    found: set[str] = set()
    waiting = {module}
    while waiting:
        name = waiting.pop()
        found.add(name)
        waiting |= _direct_imports(name) - found
    return found


@cache
def _direct_imports(module: str) -> frozenset[str]:
    imports = set()
    for package, names, plain in _IMPORT.findall(_source(module) or ""):
        members = [f"{package}.{name}" for name in re.findall(r"\w+", names)]
        imports |= {name if _source(name) is not None else package for name in members}
        imports |= {plain} - {""}
    return frozenset(imports)


@cache
def _source(module: str) -> str | None:
    stem = _ROOT.joinpath(*module.split("."))
    for path in (stem.with_suffix(".py"), stem / "__init__.py"):
        # Listing the folder tells `Instance` from instance.py where names ignore case.
        if path.is_file() and stem.name in {entry.stem for entry in stem.parent.iterdir()}:
            return path.read_text(encoding="utf-8")
    return None
