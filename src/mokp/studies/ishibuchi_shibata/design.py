"""The study's block of config.yaml, and the experiments that follow from it."""

from collections.abc import Iterator
from itertools import product
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, model_validator

from mokp.studies.framework import settings
from mokp.studies.framework.declarations import Experiment
from mokp.studies.framework.settings import Count, shape

# The columns of the scores that the paper uses, and their names in print.
INDICATORS = {"GD": "GD", "D1R": "D1_R", "spread": "spread"}


class Bias(NamedTuple):
    """How a parent is chosen: the most similar or dissimilar of so many candidates."""

    candidates: int
    mode: str = ""

    def __str__(self) -> str:
        return f"{self.candidates} {self.mode}".strip()

    def parameters(self, name: str) -> dict[str, Any]:
        return {name: self.candidates} | ({f"{name}_mode": self.mode} if self.mode else {})


UNBIASED = Bias(1)


class Mating(NamedTuple):
    """A setting of the scheme. With `later_alpha`, α changes to that at the switch."""

    alpha: Bias = UNBIASED
    beta: Bias = UNBIASED
    later_alpha: Bias | None = None

    @property
    def label(self) -> str:
        change = f" → {self.later_alpha}" if self.later_alpha else ""
        return f"α = {self.alpha}{change}, β = {self.beta}"

    @property
    def constant(self) -> "Mating":
        """The setting that this one is until the switch."""
        return Mating(self.alpha, self.beta)


PLAIN = Mating()


class Settings(settings.Settings):
    instances: settings.Instances
    population: Count
    generations: Count
    crossover: str
    crossover_rate: float
    flips: Annotated[float, Field(gt=0)]
    candidates: Annotated[list[Annotated[Count, Field(ge=3)]], Field(min_length=1)]
    traced_instance: settings.InstanceName
    switch_generation: Count
    front_generations: Annotated[list[Count], Field(min_length=1)]
    curve_step: Count

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.traced_instance not in self.instances or shape(self.traced_instance)[0] != 2:
            raise ValueError("`traced_instance` should be one of `instances`, with two objectives")
        if max(self.switch_generation, self.curve_step, *self.front_generations) > self.generations:
            raise ValueError(f"a switch or snapshot comes after generation {self.generations}")
        return self

    @property
    def biases(self) -> list[Bias]:
        """An axis of the grid: from the strongest bias to similar, to the strongest against."""
        sizes = sorted(set(self.candidates))
        similar = [Bias(size, "similar") for size in reversed(sizes)]
        return [*similar, UNBIASED, *(Bias(size, "dissimilar") for size in sizes)]

    @property
    def similar(self) -> Bias:
        return self.biases[0]

    @property
    def dissimilar(self) -> Bias:
        return self.biases[-1]

    @property
    def grid(self) -> list[Mating]:
        return [Mating(alpha, beta) for alpha, beta in product(self.biases, repeat=2)]

    @property
    def converging(self) -> Mating:
        return Mating(UNBIASED, self.similar)

    @property
    def widening(self) -> Mating:
        return Mating(self.dissimilar, self.similar)

    @property
    def examples(self) -> list[Mating]:
        """The four settings of Figure 7."""
        return [PLAIN, Mating(UNBIASED, self.dissimilar), self.converging, self.widening]

    @property
    def schedules(self) -> list[Mating]:
        """The two of Figure 8: convergence first, and diversity first."""
        return [
            self.converging._replace(later_alpha=self.dissimilar),
            self.widening._replace(later_alpha=UNBIASED),
        ]

    @property
    def curves(self) -> list[Mating]:
        """The four settings of Figure 9."""
        return [self.converging, self.widening, *self.schedules]

    def experiments(self) -> Iterator[Experiment]:
        for instance in self.instances:
            schedules = self.schedules if instance == self.traced_instance else []
            for mating in self.grid + schedules:
                yield Experiment(
                    mating.label,
                    "nsga2",
                    instance,
                    evaluations=self.population * self.generations,
                    parameters=self._parameters(mating, instance),
                    snapshots=self._snapshots(mating, instance),
                )

    def _parameters(self, mating: Mating, instance: str) -> dict[str, Any]:
        parameters = {
            "population": self.population,
            "crossover": self.crossover,
            "crossover_rate": self.crossover_rate,
            "mutation_rate": self.flips / shape(instance)[1],
            **mating.alpha.parameters("alpha"),
            **mating.beta.parameters("beta"),
        }
        if mating.later_alpha:
            after = self.switch_generation / self.generations
            parameters["schedule"] = [{"after": after, **mating.later_alpha.parameters("alpha")}]
        return parameters

    def _snapshots(self, mating: Mating, instance: str) -> tuple[int, ...]:
        """The snapshots for Figures 7 to 9. The grid's runs record them, so none is run twice."""
        if instance != self.traced_instance or mating not in self.examples + self.schedules:
            return ()
        generations = set(self.front_generations)
        if mating in self.curves:
            steps = range(self.curve_step, self.generations, self.curve_step)
            generations |= {*steps, self.switch_generation, self.generations}
        return tuple(self.population * generation for generation in sorted(generations))
