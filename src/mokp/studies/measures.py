"""The measures that several studies share, ready to declare. Each table begins with `instance`."""

from collections.abc import Sequence
from typing import Literal

from mokp.studies.study import Measure

Names = Sequence[str]

_PER_RUN, _PER_PAIR = "mokp.studies.per_run", "mokp.studies.per_pair"


def scores(name: str, runs: Names, instances: Names | None = None) -> Measure:
    """label, seed, evaluations, cpu_seconds, points, S, S_percent, GD, D1R, spread."""
    return Measure(name, f"{_PER_RUN}:scores", runs=runs, instances=instances, reference=True)


def hypervolumes(name: str, runs: Names, instances: Names | None = None) -> Measure:
    """label, seed, evaluations, cpu_seconds, points, S. It needs no reference front."""
    return Measure(name, f"{_PER_RUN}:hypervolumes", runs=runs, instances=instances)


def hypervolume_histories(name: str, runs: Names, instances: Names | None = None) -> Measure:
    """label, seed, evaluations, S: a row for each snapshot."""
    return Measure(name, f"{_PER_RUN}:hypervolume_histories", runs=runs, instances=instances)


def coverages(name: str, runs: Names, instances: Names | None = None) -> Measure:
    """label, other, seed, C: the share of the other's front that is covered, seed by seed."""
    return Measure(name, f"{_PER_PAIR}:coverages", runs=runs, instances=instances)


def attainments(
    name: str,
    runs: Names,
    instances: Names | None = None,
    origin: Literal["worst", "zero"] = "worst",
) -> Measure:
    """label, other, a, b: the statistic [a, b] of each ordered pair, taken two at a time."""
    function = f"{_PER_PAIR}:attainments"
    return Measure(name, function, runs=runs, instances=instances, arguments={"origin": origin})
