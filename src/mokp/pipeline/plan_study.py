"""From what a study declares to its jobs: measures, exhibits and claims."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from mokp.errors import InputError, unknown_name
from mokp.pipeline.catalogue import Catalogue
from mokp.pipeline.config import Config
from mokp.pipeline.jobs import Call, Job, bundle, digest, distinct
from mokp.pipeline.layout import Layout
from mokp.pipeline.plan_runs import Experiments
from mokp.sources import source_digest
from mokp.studies.context import Context
from mokp.studies.settings import Settings
from mokp.studies.study import Claims, Exhibit, Measure, Needs, Study


class StudyPlanner:
    def __init__(
        self,
        name: str,
        study: Study,
        experiments: Experiments,
        config: Config,
        catalogue: Catalogue,
    ) -> None:
        self.name, self.study, self.experiments = name, study, experiments
        self.config, self.catalogue = config, catalogue
        self.layout = Layout(config.scale.name)
        self.labels = {label for label, _ in experiments}
        self.instances = distinct(instance for _, instance in experiments)
        self.measured = {measure.name: self._instances_of(measure) for measure in study.measures}

    def jobs(self) -> list[Job]:
        measures = [
            self._measure_job(measure, instance)
            for measure in self.study.measures
            for instance in self.measured[measure.name]
        ]
        if self.config.bundle and measures:
            measures = [bundle(self.name, measures)]
        claims = [self._claims_job(self.study.claims)] if self.study.claims else []
        return [*measures, *map(self._exhibit_job, self.study.exhibits), *claims]

    def _measure_job(self, measure: Measure, instance: str) -> Job:
        if measure.measures:
            raise InputError(f"{self.name}: the measure {measure.name!r} may read runs only")
        name = f"{self.name}/{measure.name}/{instance}"
        context = self._context(measure, [instance])
        # Other experiments and other instances are no reason to measure again.
        context = replace(
            context,
            experiments={key: self.experiments[key] for key in context.readable},
            instance_files={instance: self.catalogue.file(instance)},
        )
        outputs, writer = [self.layout.measure(name)], "measure:write_measure"
        return self._job("measure", name, outputs, writer, measure, context, instance=instance)

    def _exhibit_job(self, exhibit: Exhibit) -> Job:
        name, kind = f"{self.name}/{exhibit.stem}", exhibit.kind
        context = self._context(exhibit, self._instances_of(exhibit))
        outputs, writer = self.layout.exhibit(kind, name), "table" if kind == "table" else "figure"
        details = {"caption": exhibit.caption} if kind == "table" else {}
        writer, notice = f"{writer}:write_{writer}", self.config.scale.notice
        return self._job(kind, name, outputs, writer, exhibit, context, notice=notice, **details)

    def _claims_job(self, claims: Claims) -> Job:
        context = self._context(claims, self._instances_of(claims))
        outputs = [self.layout.claims(self.name)]
        writer, notice = "claims:write_claims", self.config.scale.notice
        return self._job("claims", self.name, outputs, writer, claims, context, notice=notice)

    def _job(
        self,
        rule: str,
        name: str,
        outputs: list[str],
        writer: str,
        work: Measure | Exhibit | Claims,
        context: Context[Any],
        **details: str,
    ) -> Job:
        writer = f"mokp.pipeline.work.{writer}"
        measure_files = (
            file for files in context.measure_files.values() for file in files.values()
        )
        run_files = (file for key in context.readable for file in self.experiments[key].files)
        inputs = distinct([*run_files, *measure_files, *context.reference_files.values()])
        code = [source_digest(function.split(":")[0]) for function in (writer, work.function)]
        make = Call(work.function, {"context": context, **work.arguments})
        problems = [self.catalogue.instance(name).digest for name in context.instance_files]
        return Job(
            rule=rule,
            name=name,
            outputs=outputs,
            calls=[Call(writer, {"make": make, "outputs": outputs, **details})],
            signature=digest(
                code, work.function, work.arguments, details, _facts(context), problems
            ),
            inputs=inputs,
            after=[file.path for file in context.instance_files.values()],
        )

    def _instances_of(self, needs: Needs) -> list[str]:
        """The instances that it names, or else those on which its runs and measures exist."""
        self._check("experiment", needs.runs, self.labels)
        if needs.instances is not None:
            if isinstance(needs, Measure) and needs.runs:
                return [name for name in needs.instances if self._readable(needs, [name])]
            return list(needs.instances)
        if not needs.runs and not needs.measures:
            return self.instances
        used = {instance for _, instance in self._readable(needs, self.instances)}
        if not isinstance(needs, Measure):
            used |= {name for measure in needs.measures for name in self.measured.get(measure, ())}
        return [name for name in distinct([*self.instances, *sorted(used)]) if name in used]

    def _readable(self, needs: Needs, instances: Sequence[str]) -> tuple[tuple[str, str], ...]:
        keys = ((label, instance) for instance in instances for label in distinct(needs.runs))
        return tuple(key for key in keys if key in self.experiments)

    def _context(self, needs: Needs, instances: Sequence[str]) -> Context[Any]:
        self._check("measure", needs.measures, self.measured)
        layout = self.layout
        return Context(
            settings=self._settings(needs.settings),
            scale=self.config.scale,
            experiments=self.experiments,
            readable=self._readable(needs, instances),
            measure_files={
                measure: {
                    instance: layout.measure(f"{self.name}/{measure}/{instance}")
                    for instance in self.measured[measure]
                    if instance in instances
                }
                for measure in needs.measures
            },
            reference_files={name: layout.reference(name) for name in instances if needs.reference},
            instance_files={name: self.catalogue.file(name) for name in instances},
        )

    def _settings(self, keys: Sequence[str] | None) -> Settings:
        """The study's settings with only the declared keys, so that reading another one fails."""
        settings = self.config.studies[self.name]
        if keys is None:
            return settings
        self._check("setting", keys, type(settings).model_fields)
        narrowed = settings.model_copy()
        for key in vars(settings).keys() - set(keys):
            del vars(narrowed)[key]
        return narrowed

    def _check(self, kind: str, names: Iterable[str], known: Any) -> None:
        for name in names:
            if name not in known:
                raise InputError(f"{self.name}: {unknown_name(kind, name, known)}")


def _facts(context: Context[Any]) -> list[Any]:
    """All that a function can learn from its context, but for the contents of its inputs."""
    experiments = [replace(planned, files=()) for planned in context.experiments.values()]
    return [context.settings, context.scale, experiments, context.readable]
