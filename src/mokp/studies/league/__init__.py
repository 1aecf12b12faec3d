"""The league: every algorithm on every instance at equal budgets, open to the user's own."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from mokp.comparison import BASELINES
from mokp.studies.framework import settings
from mokp.studies.framework.declarations import Experiment, Measure, Study
from mokp.studies.league.entries import Entry, Label
from mokp.studies.league.exhibits import of_instances, of_repair, overall

# The shares of the budget at which a run's progress is recorded.
SHARES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0)


class Repair(settings.Settings):
    """Each algorithm with each repair, on those of the `instances` that the league has."""

    algorithms: dict[Label, str] = Field(min_length=2)
    instances: settings.Instances
    seeds: settings.Count | None = None

    def cells(self) -> Iterator[tuple[str, str, str, bool]]:
        """The label, the algorithm's name, the repair, and whether it is written back."""
        for name, repair, back in product(self.algorithms, ("common", "weighted"), (False, True)):
            yield f"{name}, {repair} repair{', written back' if back else ''}", name, repair, back


class Settings(settings.Settings):
    """The league takes every one of `instance_files` as well. `null` leaves an algorithm out."""

    instances: list[settings.InstanceName]
    algorithms: dict[Label, settings.Variant | None]
    entries: dict[Label, Entry] | None = None
    repair: Repair | None = None

    @field_validator("instances")
    @classmethod
    def _with_own_instances(cls, names: list[str], info: ValidationInfo) -> list[str]:
        names = list(dict.fromkeys([*names, *(info.context or {}).get("instances", ())]))
        if not names:
            raise ValueError("there are none, here or in instance_files")
        return names

    @model_validator(mode="after")
    def _has_rivals(self) -> Self:
        if sum(map(bool, self.algorithms.values())) < 2:
            raise ValueError("a league needs at least two built-in algorithms")
        for label in self.entries or {}:
            if self.algorithms.get(label) and label not in BASELINES:
                raise ValueError(f"{label!r} is the label of an entry and of a built-in algorithm")
        return self


def study(block: Settings) -> Study:
    entries = block.entries or {}  # One with a baseline's label takes its place.
    variants = {name: x for name, x in block.algorithms.items() if x and name not in entries}
    built_in = [
        variant.experiment(label, instance)
        for instance in block.instances
        for label, variant in variants.items()
    ]
    own = [x for label, entry in entries.items() for x in entry.experiments(label, block.instances)]
    built_in, own = list(map(_recorded, built_in)), list(map(_recorded, own))
    repairs = list(map(_recorded, _repair_experiments(block)))
    measures = list(_measures(built_in, own, repairs))
    return Study(
        title="The league",
        source="Every algorithm with its defaults, at Zitzler and Thiele's budgets.",
        experiments=[*built_in, *own, *repairs],
        measures=measures,
        exhibits=[
            *overall(measures, has_baselines=any(label in variants for label in BASELINES)),
            *(of_repair() if repairs else ()),
            *of_instances(block.instances, [*variants, *entries], own, measures),
        ],
    )


def _recorded(experiment: Experiment) -> Experiment:
    """The experiment with every point evaluated recorded. Files of fronts have no such record.

    SO-5 is not ranked, and stays unrecorded so that it can share its long runs with knowles_corne.
    """
    if experiment.algorithm in ("fronts", "so-5"):
        return experiment
    return replace(experiment, record_all=True, snapshot_shares=SHARES)


def _repair_experiments(block: Settings) -> Iterator[Experiment]:
    if design := block.repair:
        instances = [name for name in design.instances if name in block.instances]
        for instance, (label, name, repair, back) in product(instances, design.cells()):
            parameters = {"repair": repair, "write_back": back}
            yield Experiment(
                label, design.algorithms[name], instance, None, parameters, design.seeds
            )


def _labels(experiments: Sequence[Experiment]) -> list[str]:
    return list(dict.fromkeys(experiment.label for experiment in experiments))


def _progress(name: str, experiments: Sequence[Experiment], shares: Sequence[float]) -> Measure:
    function = "mokp.studies.league.measuring:progress"
    labels, arguments = _labels(experiments), {"shares": shares}
    return Measure(
        name, function, runs=labels, reference=True, arguments=arguments, rule="hypervolume"
    )


def _measures(
    built_in: Sequence[Experiment], own: Sequence[Experiment], repairs: Sequence[Experiment]
) -> Iterator[Measure]:
    """The user's entries are measured apart, so that adding one measures no built-in pair again."""
    for prefix, experiments in {"": built_in, "own_": own}.items():
        if experiments:
            function, labels = "mokp.studies.league.measuring:scores", _labels(experiments)
            yield Measure(f"{prefix}scores", function, runs=labels, reference=True, rule="distance")
        if recorded := [experiment for experiment in experiments if experiment.record_all]:
            yield _progress(f"{prefix}progress", recorded, SHARES)
    yield Measure(
        "pairs", "mokp.studies.league.measuring:pairs", runs=_labels(built_in), rule="coverage"
    )
    if own:
        yield Measure(
            "own_pairs",
            "mokp.studies.league.measuring:pairs_with",
            runs=_labels([*built_in, *own]),
            instances=list(dict.fromkeys(experiment.instance for experiment in own)),
            arguments={"rivals": _labels(built_in)},
            rule="coverage",
        )
    if repairs:
        yield _progress("repair", repairs, shares=(1.0,))
