"""The runs of an entry that is a Python function."""

import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any

from mokp.algorithms.custom import describe_error, run_function
from mokp.errors import InputError
from mokp.problem.instance import Instance
from mokp.runs.run import Run


def make_runs(
    instance: Instance,
    budget: int,
    seeds: Sequence[int],
    file: str,
    name: str,
    parameters: Mapping[str, Any],
) -> list[Run]:
    # Bound here, so that a parameter may share a name with one of run_function's own.
    search: Any = partial(_load(file, name), **parameters)
    search.__name__ = f"{file}:{name}"
    return [run_function(search, instance, budget, seed) for seed in seeds]


def _load(file: str, name: str) -> Callable[..., object]:
    """Run the file as Python runs a script, but not as __main__: it can import its neighbours."""
    module = sys.modules["league_entry"] = ModuleType("league_entry")
    module.__file__ = file
    sys.path.insert(0, str(Path(file).resolve().parent))
    try:
        exec(compile(Path(file).read_bytes(), file, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"loading {file}:{name} raised {describe_error(error, file)}") from error
    function = getattr(module, name, None)
    if not callable(function):
        raise InputError(f"{file}:{name} is not a function")
    return function
