"""The league: every algorithm on every instance at equal budgets, open to the user's own."""

from collections.abc import Iterator, Sequence
from typing import Literal, Self

from pydantic import ValidationInfo, field_validator, model_validator

from mokp.comparison.views import VIEWS
from mokp.studies import settings
from mokp.studies.experiment import Experiment
from mokp.studies.league.entries import Entry, Label
from mokp.studies.measures import scores
from mokp.studies.study import Exhibit, Measure, Study

_HERE = "mokp.studies.league"
_OVERALL: Sequence[tuple[str, Literal["table", "figure"], str]] = (
    ("ranking", "table", "The ranking, by mean rank on S."),
    (
        "critical_difference",
        "figure",
        "Mean ranks on S. A bar joins algorithms that Nemenyi's test does not tell apart at 5%.",
    ),
    (
        "quality_against_time",
        "figure",
        "Quality against time. The line joins the algorithms that no quicker one outranks.",
    ),
    ("by_instance", "table", "Mean S as a percentage of the box up to the ideal point."),
)


class Settings(settings.Settings):
    """The league takes every one of `instance_files` as well. `null` leaves an algorithm out."""

    instances: list[settings.InstanceName]
    algorithms: dict[Label, settings.Variant | None]
    entries: dict[Label, Entry] | None = None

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
            if self.algorithms.get(label):
                raise ValueError(f"{label!r} is the label of an entry and of a built-in algorithm")
        return self


def study(block: Settings) -> Study:
    variants = {label: variant for label, variant in block.algorithms.items() if variant}
    entries = block.entries or {}
    built_in = [
        variant.experiment(label, instance)
        for instance in block.instances
        for label, variant in variants.items()
    ]
    own = [x for label, entry in entries.items() for x in entry.experiments(label, block.instances)]
    measures = list(_measures(list(variants), own))
    return Study(
        title="The league",
        source="Every algorithm with its defaults, at Zitzler and Thiele's budgets.",
        experiments=[*built_in, *own],
        measures=measures,
        exhibits=list(_exhibits(block.instances, [*variants, *entries], own, measures)),
    )


def _measures(built_in: list[str], own: Sequence[Experiment]) -> Iterator[Measure]:
    """The user's entries are measured apart, so that adding one measures no built-in pair again."""
    module = f"{_HERE}.measuring"
    yield scores("scores", built_in)
    yield Measure("pairs", f"{module}:pairs", runs=built_in)
    if own:
        labels = list(dict.fromkeys(experiment.label for experiment in own))
        yield scores("own_scores", labels)
        yield Measure(
            "own_pairs",
            f"{module}:pairs_with",
            runs=[*built_in, *labels],
            instances=list(dict.fromkeys(experiment.instance for experiment in own)),
            arguments={"rivals": built_in},
        )


def _exhibits(
    instances: list[str], labels: list[str], own: Sequence[Experiment], measures: list[Measure]
) -> Iterator[Exhibit]:
    names = [measure.name for measure in measures]
    scored = [name for name in names if name.endswith("scores")]
    for stem, kind, caption in _OVERALL:
        function = f"{_HERE}.{kind}s:overall"
        yield Exhibit(stem, kind, caption, function, measures=scored, arguments={"view": stem})
    with_fronts = {instances[0], *(experiment.instance for experiment in own)}
    for instance in instances:
        for view in VIEWS:
            draws_fronts = view.stem == "fronts"
            if instance in with_fronts or not draws_fronts:
                yield Exhibit(
                    f"{view.stem}_{instance}",
                    view.kind,
                    view.caption.format(instance),
                    f"{_HERE}.{view.kind}s:of_instance",
                    measures=names,
                    instances=[instance],
                    runs=labels if draws_fronts else (),
                    reference=draws_fronts,
                    arguments={"view": view.stem, "instance": instance},
                )
