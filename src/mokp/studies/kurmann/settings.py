"""The study's block of config.yaml, and the experiments that follow from it."""

from itertools import product
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, Field, model_validator

from mokp.errors import unknown_name
from mokp.studies.framework import settings
from mokp.studies.framework.declarations import Experiment
from mokp.studies.framework.settings import Count, InstanceName, check_instances
from mokp.studies.kurmann.methods import (
    CHAPTER_4,
    COMPARISON_SETS,
    METHODS,
    REPRESENTATIVES,
    algorithm_of,
)


def _known_method(label: str) -> str:
    if label not in METHODS:
        raise unknown_name("method", label, METHODS)
    return label


def changed_label(method: str, change: dict[str, Any]) -> str:
    return f"{method} ({', '.join(f'{name} {value}' for name, value in change.items())})"


Method = Annotated[str, AfterValidator(_known_method)]
Counts = Annotated[set[Count], Field(min_length=2)]


class Group(settings.Settings):
    """Parameters that several methods have in common."""

    methods: list[Method]
    parameters: dict[str, Any] = Field(default_factory=dict)
    per_instance: dict[InstanceName, dict[str, Any]] = Field(default_factory=dict)


class Sweeps(settings.Settings):
    seeds: Count
    runs: Counts
    weight_period: Counts
    tournament: Counts


class Step(NamedTuple):
    """One setting of a sweep. Its label is the method's own where it changes nothing."""

    sweep: str
    method: str
    change: dict[str, Any]
    label: str


class Settings(settings.Settings):
    instances: settings.Instances
    evaluations: dict[InstanceName, Count]
    snapshot_period: Count
    groups: dict[str, Group]
    sizes: dict[str, Group] = Field(default_factory=dict)
    sweeps: Sweeps
    # Whom a tabu search must beat in S: the annealing of its own class, or either annealing.
    tabu_rival: Literal["counterpart", "either"] = "counterpart"
    readings: list[dict[str, Any]] = Field(default_factory=list)  # See robustness/former_keys.py.

    @model_validator(mode="after")
    def _complete(self) -> Self:
        check_instances(self.instances, self.evaluations)
        return self

    @property
    def first(self) -> str:
        """The instance of chapter 5, of the sweeps and of the pictures of fronts."""
        return self.instances[0]

    def parameters(self, method: str, instance: str) -> dict[str, Any]:
        given: dict[str, Any] = {}
        for group in [*self.groups.values(), *self.sizes.values()]:
            if method in group.methods:
                given |= group.parameters | group.per_instance.get(instance, {})
        return given

    def steps(self) -> list[Step]:
        """Each sweep's settings: by rising runs, frequency of resets and tournament size."""
        sweeps = self.sweeps
        periods = sorted(sweeps.weight_period, reverse=True)
        return [
            *(
                self._step("runs", method, runs=runs)
                for method, runs in product(["ITS", "PTS"], sorted(sweeps.runs))
            ),
            self._step("weight resets", "ITS"),
            *(self._step("weight resets", "ITS1", weight_period=period) for period in periods),
            *(self._step("tournament", "RWEA", tournament=n) for n in sorted(sweeps.tournament)),
            *(
                self._step("representatives", "AWEA", representatives=kind, comparison_set=among)
                for kind, among in product(REPRESENTATIVES, COMPARISON_SETS)
            ),
            self._step("mating pool", "AWEA", mating_pool="best", tournament=2),
        ]

    def experiments(self) -> list[Experiment]:
        period = self.snapshot_period
        chapter_4 = [
            self._experiment(
                method,
                method,
                instance,
                snapshots=(*range(period, budget, period), budget),
            )
            for instance, budget in ((name, self.evaluations[name]) for name in self.instances)
            for method in CHAPTER_4
        ]
        chapter_5 = [self._experiment(m, m, self.first) for m in METHODS if m not in CHAPTER_4]
        swept = [
            self._experiment(label, method, self.first, change, seeds=self.sweeps.seeds)
            for _, method, change, label in self.steps()
            if label != method
        ]
        return [*chapter_4, *chapter_5, *swept]

    def _step(self, sweep: str, method: str, **change: Any) -> Step:
        if change.items() <= self.parameters(method, self.first).items():
            return Step(sweep, method, change, method)
        return Step(sweep, method, change, changed_label(method, change))

    def _experiment(
        self,
        label: str,
        method: str,
        instance: str,
        change: dict[str, Any] | None = None,
        **options: Any,
    ) -> Experiment:
        parameters = self.parameters(method, instance) | (change or {})
        budget = self.evaluations[instance]
        return Experiment(label, algorithm_of(method), instance, budget, parameters, **options)
