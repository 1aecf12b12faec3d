"""`mokp.front`."""

from functools import partial
from typing import TYPE_CHECKING, Any

from mokp.comparison.notices import reading_notices
from mokp.planning.solving import solve
from mokp.problem.instance import Instance
from mokp.reading import InstanceLike
from mokp.reading.instances.stated import parse_options
from mokp.reading.loading import read_problem
from mokp.reference import Front
from mokp.reference import front as plain_front

if TYPE_CHECKING:
    from pandas import DataFrame


def front(
    instance: "InstanceLike | DataFrame",
    effort: float = 1.0,
    progress: bool = False,
    *,
    prove: bool = False,
    cores: int | None = None,
    **options: Any,
) -> Front:
    """The exact Pareto front if `effort` suffices to prove it, or else the best set found.

    Parameters
    ----------
    instance
        An `Instance`, a name, a file, or a data frame with a row for each item.
    effort, progress
        Effort limits a count of search nodes, not time, so the result is repeatable. An effort of
        1 allows about half a minute. `progress` shows the progress on standard error.
    prove, cores
        `prove` lifts the limit, and uses `cores` cores, by default all. The proof keeps its work in
        the cache folder, so the same call resumes it after an interruption.
    **options
        For a table, [those of the command](planning.md#state-the-problem). `limit` and `at_least`
        take a dict. `maximise`, `minimise`, `required`, `one_of`, `names`, `ignore` and `item`
        take a name or a list.

    Returns
    -------
    Front
        That of a table is in its own signs and units, and [has its names](planning.md#in-python).

    Examples
    --------
    >>> front("2-100")
    Front(2-100: 121 points, proved to be the exact Pareto front)
    """
    solver = partial(plain_front, effort=effort, progress=progress, prove=prove, cores=cores)
    stated = parse_options(options)
    if isinstance(instance, Instance) and not stated:
        return solver(instance)
    with reading_notices() as notices:
        problem = read_problem(instance, None, stated)
    return solver(problem) if isinstance(problem, Instance) else solve(problem, solver, notices)
