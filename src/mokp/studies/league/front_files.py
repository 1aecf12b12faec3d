"""The runs of an entry that is files of fronts."""

from collections.abc import Sequence

from mokp.comparison.results import UNKNOWN_BUDGET
from mokp.comparison.sets import checked_runs
from mokp.problem.instance import Instance
from mokp.runs.run import Run


def read_runs(
    instance: Instance, budget: int, seeds: Sequence[int], paths: Sequence[str], stated: int | None
) -> list[Run]:
    """The league's budget and seeds have no say in runs that another program made."""
    evaluations = stated or UNKNOWN_BUDGET
    return [run for path in paths for run in checked_runs(path, instance, path, evaluations)]
