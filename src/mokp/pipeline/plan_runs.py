"""From the studies' experiments to run jobs. Equal experiments are run once, whoever asks."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from mokp.algorithms import ALGORITHMS, default_evaluations, resolve
from mokp.algorithms.api import MAX_EVALUATIONS, whole_number
from mokp.algorithms.defaults import base_budget
from mokp.errors import InputError, unknown_name
from mokp.pipeline.catalogue import Catalogue
from mokp.pipeline.config import Config
from mokp.pipeline.jobs import Call, Job, bundle, digest
from mokp.pipeline.layout import Layout
from mokp.problem.instance import Instance
from mokp.sources import source_digest
from mokp.studies.experiment import Experiment, Planned
from mokp.studies.scale import Scale

_BLOCK_SIZES = (30, 10, 5, 2, 1)

Experiments = dict[tuple[str, str], Planned]


def plan_runs(
    declared: Mapping[str, Sequence[Experiment]], config: Config, catalogue: Catalogue
) -> tuple[dict[str, Experiments], list[Job]]:
    """Each study's experiments at this scale with their files, and the jobs that write those."""
    layout = Layout(config.scale.name)
    studies = {
        study: _checked(study, experiments, config.scale, catalogue)
        for study, experiments in declared.items()
    }
    sharing: dict[str, list[tuple[Experiments, Planned]]] = defaultdict(list)
    for experiments in studies.values():
        for planned in experiments.values():
            folder = _folder(planned, catalogue.instance(planned.instance))
            sharing[folder].append((experiments, planned))

    by_module: dict[str | None, list[Job]] = defaultdict(list)
    for folder, users in sharing.items():
        longest = max((planned for _, planned in users), key=lambda planned: planned.seeds or 0)
        blocks = _seed_blocks(longest, config.evaluations_per_job)
        jobs = [_run_job(folder, longest, seeds, catalogue, layout) for seeds in blocks]
        by_module[None if longest.outside else ALGORITHMS[longest.algorithm].family] += jobs
        for experiments, planned in users:
            files = tuple(
                job.outputs[0]
                for job, seeds in zip(jobs, blocks, strict=True)
                if planned.seeds is None or seeds.start <= planned.seeds
            )
            experiments[planned.label, planned.instance] = replace(planned, files=files)

    jobs = []
    for family, runs in by_module.items():
        if family is not None:
            jobs.append(_compile_job(family, layout))
        jobs += [bundle(family, runs)] if family and config.bundle else runs
    return studies, jobs


def _checked(
    study: str, experiments: Sequence[Experiment], scale: Scale, catalogue: Catalogue
) -> Experiments:
    planned: Experiments = {}
    for experiment in experiments:
        label, name = key = experiment.label, experiment.instance
        instance = catalogue.instance(name)
        try:
            if key in planned:
                raise InputError("two experiments have this label")
            planned[key] = _at_scale(experiment, scale, instance)
        except InputError as error:
            raise InputError(f"{study}: {label!r} on {name}: {error}") from None
    return planned


def _at_scale(experiment: Experiment, scale: Scale, instance: Instance) -> Planned:
    name, outside = experiment.algorithm, experiment.outside
    if not outside and name not in ALGORITHMS:
        raise unknown_name("algorithm", name, ALGORITHMS)
    full = experiment.evaluations
    if full is None:
        full = base_budget(instance) if outside else default_evaluations(name, instance)
    full = whole_number(full, "evaluations", least=1, most=MAX_EVALUATIONS)
    times = [whole_number(time, "a snapshot", least=1, most=full) for time in experiment.snapshots]
    budget, parameters = scale.evaluations(full), dict(experiment.parameters)
    seeds = min(scale.seeds, experiment.seeds or scale.seeds)
    return Planned(
        label=experiment.label,
        algorithm=name,
        instance=experiment.instance,
        evaluations=budget,
        parameters=parameters if outside else resolve(name, instance, budget, parameters),
        seeds=None if outside and not outside.seeded else seeds,
        snapshots=tuple(sorted({scale.evaluations(time) for time in times})),
        outside=outside,
    )


def _folder(planned: Planned, instance: Instance) -> str:
    what = planned.outside or sorted(planned.parameters.items())
    identity = digest(instance.digest, what, planned.evaluations, planned.snapshots)[:12]
    return f"{planned.instance}/{'outside' if planned.outside else planned.algorithm}-{identity}"


def _seed_blocks(planned: Planned, evaluations_per_job: int) -> list[range]:
    """The seeds of each job. A user's function, of unknown speed, gets a job for each seed."""
    if planned.seeds is None:
        return [range(0)]
    fitting = (size for size in _BLOCK_SIZES if size * planned.evaluations <= evaluations_per_job)
    size, stop = 1 if planned.outside else next(fitting, 1), planned.seeds + 1
    return [range(first, min(first + size, stop)) for first in range(1, stop, size)]


def _run_job(
    folder: str, planned: Planned, seeds: range, catalogue: Catalogue, layout: Layout
) -> Job:
    name = f"{folder}/{seeds[0]}-{seeds[-1]}" if seeds else f"{folder}/all"
    file, output = catalogue.file(planned.instance), layout.runs(name)
    inputs = []
    if outside := planned.outside:
        function = "mokp.pipeline.work.outside:collect"
        signature = digest(source_digest(outside.function.split(":")[0]), *_contents(outside.files))
    else:
        algorithm = ALGORITHMS[planned.algorithm]
        function, signature = "mokp.pipeline.work.search:search", _code(algorithm.module)
        inputs.append(layout.compiled(algorithm.family))
    arguments = {"planned": planned, "instance": file, "seeds": seeds, "output": output}
    return Job(
        rule="search",
        name=name,
        outputs=[output],
        calls=[Call(function, arguments)],
        signature=signature,  # The folder's name covers the instance and the parameters.
        inputs=inputs,
        after=[file.path],
        evaluations=len(seeds) * planned.evaluations,
    )


def _compile_job(family: str, layout: Layout) -> Job:
    name = next(name for name, algorithm in ALGORITHMS.items() if algorithm.family == family)
    output = layout.compiled(family)
    return Job(
        rule="compile",
        name=family,
        outputs=[output],
        calls=[Call("mokp.pipeline.work.search:compile_family", {"name": name, "output": output})],
        signature=_code(ALGORITHMS[name].module),
    )


def _code(module: str) -> str:
    return f"{source_digest(module)}-{source_digest('mokp.algorithms.execute')}"


def _contents(files: Sequence[str]) -> Iterator[str]:
    for file in files:
        try:
            yield hashlib.sha256(Path(file).read_bytes()).hexdigest()
        except OSError as error:
            raise InputError(f"{file}: {error.strerror}") from None
