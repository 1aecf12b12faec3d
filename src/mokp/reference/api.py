"""The front of an instance, computed afresh or taken from the cache."""

import logging
from contextlib import suppress
from dataclasses import replace
from numbers import Real

from mokp.errors import InputError
from mokp.files import cache_folder
from mokp.problem.instance import Instance
from mokp.reference.result import Front
from mokp.reference.store import load_front, save_front
from mokp.sources import source_digest

_MOST_EFFORT = 1_000_000


def front(instance: Instance, effort: float = 1.0, progress: bool = False) -> Front:
    """The exact Pareto front if `effort` suffices to prove it, or else the best set found.

    Effort limits a count of search nodes, not time, so the result is repeatable. An effort of 1
    allows about half a minute. `progress` draws a bar on standard error.

    >>> import mokp
    >>> front(mokp.load("2-100"))
    Front(2-100: 121 points, proved to be the exact Pareto front)
    """
    check_arguments(instance, effort)
    from mokp.reference.rounds import find_front  # Reading a stored front needs no compiler.

    return find_front(instance, float(effort), progress)


def cached_front(instance: Instance, effort: float = 1.0, progress: bool = False) -> Front:
    """`front`, computed once for each problem, effort and version of the method."""
    check_arguments(instance, effort)
    name = f"{instance.digest}-{float(effort)!r}-{source_digest('mokp.reference.rounds')}.npz"
    path = cache_folder() / "fronts" / name
    with suppress(InputError):
        return replace(load_front(path), instance=instance.name)
    result = front(instance, effort, progress)
    try:
        save_front(path, result)
    except OSError as error:
        logging.getLogger(__name__).warning("the front could not be cached: %s", error)
    return result


def check_arguments(instance: object, effort: object) -> None:
    if not isinstance(instance, Instance):
        raise InputError(f"expected an Instance, as from mokp.load, not {type(instance).__name__}")
    if not isinstance(effort, Real) or not 0 < float(effort) <= _MOST_EFFORT:
        raise InputError(f"the effort must be above 0 and at most {_MOST_EFFORT:,}, not {effort!r}")
