"""Which code a function depends on. Neither Snakemake nor numba's cache follows imports.

A function depends on
- each function and class that it can reach by name, in any module of this package;
- the constants of their modules, and the data files beside them that the code names;
- whatever else a module does when it is imported, for every module that gets imported;
- the versions of the numerical and plotting libraries that it uses.

The source is parsed, so comments, docstrings and layout count for nothing. Nor do the message of
an error and a constant named MAX_..., which by our convention only decides what is refused.
"""

import ast
import hashlib
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder
from importlib.metadata import version
from importlib.util import resolve_name
from pathlib import Path

from mokp.files import cache_folder, write_text

# How a function or class is named where importing it would be too slow. "module:" is all of it.
FUNCTION_NAME = re.compile(r"mokp(?:\.\w+)+:\w*")
LIBRARIES = ("matplotlib", "moocore", "numba", "numpy", "pandas", "pillow", "scipy", "seaborn")
_NO_EFFECT = re.compile(r"__all__|__version__|MAX_\w+")

# A part is a module and a name in it, or a module and one of these three.
Part = tuple[str, str]
_WHOLE, _CONSTANTS, _ON_IMPORT = "", "(constants)", "(on import)"


@cache
def source_digest(*roots: str, leave_out: tuple[str, ...] = ()) -> str:
    """A digest of all that the roots depend on. A root is "module:name" or a whole module.

    The modules and packages in `leave_out` are not followed.
    """
    texts = sorted(_describe(part)[0] for part in dependencies(roots, leave_out))
    return hashlib.sha256("".join(texts).encode()).hexdigest()[:16]


@cache
def remembered_digest(module: str) -> str:
    """`source_digest`, kept on disk until a source file changes: parsing delays every start."""
    memo = cache_folder() / "digests" / _state_of_sources() / module
    try:
        return memo.read_text(encoding="utf-8")
    except OSError:
        with suppress(OSError):
            write_text(memo, source_digest(module))
        return source_digest(module)


@cache
def _state_of_sources() -> str:
    files = [file for folder in sys.modules["mokp"].__path__ for file in Path(folder).rglob("*.py")]
    stamps = [(str(file), (at := file.stat()).st_ctime_ns, at.st_size) for file in sorted(files)]
    libraries = [_library_version(name) for name in ("numba", "numpy")]
    return hashlib.sha256(repr([stamps, libraries]).encode()).hexdigest()[:16]


def dependencies(roots: Iterable[str], leave_out: tuple[str, ...] = ()) -> set[Part]:
    found: set[Part] = set()
    newest = set(map(_named, roots))
    while newest := {part for part in newest - found if _is_followed(part[0], leave_out)}:
        found |= newest
        newest = set().union(*(_describe(part)[1] for part in newest))
    return found


@cache
def _is_followed(module: str, leave_out: tuple[str, ...]) -> bool:
    return bool(_locate(module)) and not any(f"{module}.".startswith(f"{x}.") for x in leave_out)


def code_text(source: bytes) -> str:
    """A text that is the same for sources that differ in comments, docstrings and layout only."""
    return _flatten([ast.parse(source)])[0]


@dataclass
class _Module:
    """A module's statements by part, and where each imported name comes from."""

    statements: dict[str, list[ast.stmt]] = field(default_factory=dict)
    imports: dict[str, Part] = field(default_factory=dict)
    lazy: set[str] = field(default_factory=set)  # The names that are imported on first use.


@cache
def _describe(part: Part) -> tuple[str, set[Part]]:
    """A digest of the part's own code (empty if it has none), and the parts that it refers to."""
    module, name = part
    parsed = _parse(module)
    names = parsed.statements.keys() | parsed.imports.keys()
    text, nodes = _flatten(parsed.statements.get(name, []))
    imported = [parsed.imports[name]] if name in parsed.imports else []
    refers = set(_always_with(module, name, names))
    for node in nodes:
        if isinstance(node, ast.Name) and node.id in names:
            refers.add((module, node.id))
        elif isinstance(node, ast.Import | ast.ImportFrom):
            imported += _bindings(node, module).values()
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            if FUNCTION_NAME.fullmatch(node.value):
                refers.add(_named(node.value))
            elif file := _data_files(module).get(node.value):
                text += repr(file.read_bytes())
    for origin, member in imported:
        text += f"{origin}:{member} {_library_version(origin.partition('.')[0])}"
        refers |= {(origin, member), (f"{origin}.{member}", _WHOLE)}
    own = {each for each in refers if _locate(each[0])}
    return text and hashlib.sha256(f"{part}{text}".encode()).hexdigest(), own


def _always_with(module: str, name: str, names: set[str]) -> Iterator[Part]:
    """The parts that come with this one, whatever its code says."""
    if name != _ON_IMPORT or _ON_IMPORT in names:
        yield from [(module, _CONSTANTS), (module, _ON_IMPORT)]
    if name == _ON_IMPORT:
        yield module.rpartition(".")[0], _ON_IMPORT
        for bound, (origin, member) in _parse(module).imports.items():
            if bound not in _parse(module).lazy:
                yield from [(origin, _ON_IMPORT), (f"{origin}.{member}", _ON_IMPORT)]
    elif name == _WHOLE:
        yield from ((module, each) for each in names)


@cache
def _parse(module: str) -> _Module:
    parsed, stub = _Module(), _file(module).with_suffix(".pyi")
    if stub.exists():  # lazy_loader takes a package's names from it.
        for statement in ast.parse(stub.read_bytes()).body:
            if isinstance(statement, ast.ImportFrom):
                parsed.imports |= _bindings(statement, module)
        parsed.lazy = set(parsed.imports)
    for statement in filter(_counts, ast.parse(_file(module).read_bytes()).body):
        if isinstance(statement, ast.Import | ast.ImportFrom) and _is_traceable(statement):
            parsed.imports |= _bindings(statement, module)
        else:
            for name in _parts_of(statement):
                parsed.statements.setdefault(name, []).append(statement)
    return parsed


def _parts_of(statement: ast.stmt) -> Iterator[str]:
    match statement:
        case ast.FunctionDef() | ast.ClassDef():
            yield statement.name
            if any(map(_registers, statement.decorator_list)):
                yield _ON_IMPORT
        case ast.Assign(targets=[ast.Name(id=name)]) if _NO_EFFECT.fullmatch(name):
            pass
        case ast.If(test=ast.Name(id="TYPE_CHECKING"), orelse=[]):
            pass
        case ast.Assign(targets=[ast.Name() | ast.Tuple()]) | ast.AnnAssign():
            yield _CONSTANTS
        case ast.Import() | ast.ImportFrom():
            yield _CONSTANTS
        case _:
            yield _ON_IMPORT


def _registers(decorator: ast.expr) -> bool:
    """Whether it attaches the function to something else, as numba's `@overload(other)` does."""
    if isinstance(decorator, ast.Call):
        return not all(isinstance(argument, ast.Constant) for argument in decorator.args)
    return isinstance(decorator, ast.Attribute) and decorator.attr == "register"


def _is_traceable(statement: ast.Import | ast.ImportFrom) -> bool:
    """Whether its uses can be found by name. `import a.b` and `import *` always count as used."""
    return all(alias.asname or alias.name.isidentifier() for alias in statement.names)


def _bindings(statement: ast.Import | ast.ImportFrom, module: str) -> dict[str, Part]:
    if isinstance(statement, ast.Import):
        return {a.asname or a.name: (a.name, _WHOLE) for a in statement.names}
    package = getattr(_locate(module), "parent", None)
    origin = resolve_name("." * statement.level + (statement.module or ""), package)
    return {a.asname or a.name: (origin, a.name.replace("*", _WHOLE)) for a in statement.names}


def _flatten(statements: Iterable[ast.AST]) -> tuple[str, list[ast.AST]]:
    """As `ast.dump` and `ast.walk` in one pass, without docstrings and errors' messages."""
    words: list[object] = []
    nodes, waiting = [], list[object](statements)
    while waiting:
        item = waiting.pop()
        if isinstance(item, ast.Raise) and isinstance(item.exc, ast.Call):
            waiting += [item.exc.func, "raise"]
        elif isinstance(item, ast.AST):
            nodes.append(item)
            words.append(type(item).__name__)
            waiting += [getattr(item, name, None) for name in item._fields if name != "ctx"]
        elif isinstance(item, list):
            members = list(filter(_counts, item))
            words.append([len(members)])
            waiting += members
        else:
            words.append(item)
    return repr(words) if words else "", nodes


def _counts(node: object) -> bool:
    """False for a docstring."""
    return not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant))


def _named(name: str) -> Part:
    module, _, member = name.partition(":")
    return module, member


@cache
def _locate(module: str) -> ModuleSpec | None:
    """Find a module of this package without importing it or its parents."""
    if module.partition(".")[0] != "mokp":
        return None
    if module in sys.modules:
        return sys.modules[module].__spec__
    parent = module.rpartition(".")[0]
    folders = getattr(sys.modules.get(parent), "__path__", None) or getattr(
        _locate(parent), "submodule_search_locations", None
    )
    spec = PathFinder.find_spec(module, folders) if folders else None
    return spec if spec and spec.origin and not module.endswith(".") else None


def _file(module: str) -> Path:
    return Path(getattr(_locate(module), "origin", ""))


@cache
def _data_files(module: str) -> dict[str, Path]:
    files = _file(module).parent.iterdir()
    return {file.name: file for file in files if file.suffix != ".py" and file.is_file()}


@cache
def _library_version(name: str) -> str:
    library = "pillow" if name == "PIL" else name
    return version(library) if library in LIBRARIES else ""
