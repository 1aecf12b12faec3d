"""The league: every algorithm on every instance at equal budgets, open to the user's own."""

from typing import Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from mokp.studies import measures, settings
from mokp.studies.league.entries import Entry, Label
from mokp.studies.study import Measure, Study

_HERE = "mokp.studies.league"


class Settings(settings.Settings):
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
    def _distinct_labels(self) -> Self:
        for label in self.entries or {}:
            if self.algorithms.get(label):
                raise ValueError(f"{label!r} is the label of an entry and of a built-in algorithm")
        return self


def study(block: Settings) -> Study:
    built_in = [
        variant.experiment(label, instance)
        for instance in block.instances
        for label, variant in block.algorithms.items()
        if variant
    ]
    labels = list(dict.fromkeys(experiment.label for experiment in built_in))
    return Study(
        title="The league",
        source="Every algorithm with its defaults, at Zitzler and Thiele's budgets.",
        experiments=built_in,
        measures=[
            measures.scores("scores", labels),
            Measure("pairs", f"{_HERE}.measuring:pairs", runs=labels),
        ],
    )
