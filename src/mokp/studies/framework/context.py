"""What the function of a measure, an exhibit or a study's claims is given."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from mokp.problem.instance import Instance
from mokp.reading import load
from mokp.runs.run import Run
from mokp.runs.store import load_runs
from mokp.studies.framework.declarations import Planned

if TYPE_CHECKING:
    from pandas import DataFrame

    from mokp.reference.result import Front

SettingsT = TypeVar("SettingsT")
Value = TypeVar("Value")

TEXT_COLUMNS = ("instance", "label", "other")


@dataclass(frozen=True)
class Scale:
    """How much of the papers' work is done. `budget` is the share of the evaluations spent."""

    name: str
    seeds: int
    budget: float
    reference_effort: float
    notice: str  # The warning that every output shows if the run is below the papers' scale.
    first_seed: int = 1

    def evaluations(self, at_paper_scale: int) -> int:
        return max(1, round(at_paper_scale * self.budget))


@dataclass(frozen=True)
class InstanceFile:
    name: str
    path: str
    format: str | None = None

    def load(self) -> Instance:
        read = load(self.path, format=self.format)
        return Instance(read.profits, read.weights, read.capacities, self.name, read.item_names)


@dataclass(frozen=True)
class Context(Generic[SettingsT]):
    """The study's settings, and the results that the function declared as its needs.

    Nothing is cached: each call reads its files again.
    """

    settings: SettingsT
    scale: Scale
    experiments: Mapping[tuple[str, str], Planned]  # By label and instance, in the study's order.
    readable: tuple[tuple[str, str], ...]
    measure_files: Mapping[str, Mapping[str, str]]
    reference_files: Mapping[str, str]
    instance_files: Mapping[str, InstanceFile]
    proof_files: Mapping[str, str] = field(default_factory=dict)

    def experiment(self, label: str, instance: str) -> Planned:
        """Budget, parameters, seeds and snapshots at this scale. An exhibit may ask for any."""
        return self.experiments[label, instance]

    def labels(self, instance: str) -> list[str]:
        """The labels whose runs can be read on an instance, in the declared order."""
        return [label for label, where in self.readable if where == instance]

    def runs(self, label: str, instance: str) -> list[Run]:
        if (label, instance) not in self.readable:
            raise LookupError(f"the runs of {label!r} on {instance} are not a declared need")
        planned = self.experiment(label, instance)
        return [run for file in planned.files for run in load_runs(file)][: planned.seeds]

    def sets(self, instance: str) -> dict[str, list[Run]]:
        """The runs of every label that can be read on an instance."""
        return {label: self.runs(label, instance) for label in self.labels(instance)}

    def fronts(self, label: str, instance: str) -> list[NDArray[np.int64]]:
        return [run.objectives for run in self.runs(label, instance)]

    def measure(self, name: str, instance: str | None = None) -> "DataFrame":
        """A measure's rows on one instance or on all, with `instance` as the first column."""
        import pandas as pd  # Imported late, so that Snakemake starts quickly.

        files = _declared(self.measure_files, name, "measure")
        chosen = files.values() if instance is None else [_declared(files, instance, name + " on")]
        texts = dict.fromkeys(TEXT_COLUMNS, _text)
        frames = [pd.read_csv(file, converters=texts) for file in chosen]
        return pd.concat(frames, ignore_index=True)

    def reference(self, instance: str) -> "Front":
        from mokp.reference.store import load_front

        return load_front(_declared(self.reference_files, instance, "reference front of"))

    def proved(self, instance: str) -> "Front":
        from mokp.reference.store import load_front

        return load_front(_declared(self.proof_files, instance, "proved front of"))

    def instance(self, name: str) -> Instance:
        return _declared(self.instance_files, name, "instance").load()


def _text(cell: str) -> str:
    """A measure's file has a quote before each label, which keeps it text in a spreadsheet."""
    return cell.removeprefix("'")


def _declared(files: Mapping[str, Value], key: str, what: str) -> Value:
    if key not in files:
        raise LookupError(f"{what} {key!r} is not a declared need")
    return files[key]
