"""The whole plan: every job that config.yaml asks for, checked before any of them starts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

from mokp.pipeline.catalogue import Catalogue
from mokp.pipeline.config import Config, parse_config
from mokp.pipeline.jobs import Call, Job, Plan, digest, distinct
from mokp.pipeline.layout import Layout
from mokp.pipeline.plan_publication import publication_jobs
from mokp.pipeline.plan_runs import Experiments, plan_runs
from mokp.pipeline.plan_study import StudyPlanner
from mokp.problem.generator import SEEDS
from mokp.sources import source_digest
from mokp.studies.study import Study


def make_plan(raw_config: Mapping[str, Any], checksums: Path) -> Plan:
    config = parse_config(raw_config)
    layout = Layout(config.scale.name)
    catalogue = Catalogue(config.instance_files, layout)
    studies: dict[str, Study] = {
        name: import_module(f"mokp.studies.{name}").study(settings)
        for name, settings in config.studies.items()
    }
    declared = {name: study.experiments for name, study in studies.items()}
    experiments, run_jobs = plan_runs(declared, config, catalogue)
    jobs = [*catalogue.jobs(checksums), *run_jobs, *_reference_jobs(config, catalogue, layout)]

    targets, reads = {}, {}
    for name, study in studies.items():
        own = StudyPlanner(name, study, experiments[name], config, catalogue).jobs()
        shown = [job for job in own if not job.rule.startswith("measure")]
        targets[name] = [file for job in shown for file in job.outputs]
        reads[name] = {file for job in own for file in job.inputs}
        jobs += own

    checks, read = [], set().union(*reads.values())
    for name in studies:
        for job in _check_jobs(name, experiments[name], read, layout):
            checks.append(job)
            if job.inputs[0] in reads[name]:  # A study alone waits for no further reference.
                targets[name] += job.outputs
    jobs += checks
    jobs.append(_report_job(studies, targets, checks, jobs, config))
    jobs += publication_jobs(studies, experiments, targets, config)
    return Plan(layout, {job.key: job for job in jobs}, targets)


def _reference_jobs(config: Config, catalogue: Catalogue, layout: Layout) -> Iterator[Job]:
    code, effort = source_digest("mokp.pipeline.work.reference"), config.scale.reference_effort
    compiled = layout.compiled("reference")
    yield Job(
        rule="compile",
        name="reference",
        outputs=[compiled],
        calls=[Call("mokp.pipeline.work.reference:compile_solver", {"output": compiled})],
        signature=code,
    )
    for name in [*SEEDS, *config.instance_files]:
        file, output = catalogue.file(name), layout.reference(name)
        arguments = {"load": file.load, "effort": effort, "output": output}
        yield Job(
            rule="reference",
            name=name,
            outputs=[output],
            calls=[Call("mokp.pipeline.work.reference:write_reference", arguments)],
            signature=digest(code, effort, catalogue.instance(name).digest),
            inputs=[compiled],
            after=[file.path],
        )


def _check_jobs(
    study: str, experiments: Experiments, read: set[str], layout: Layout
) -> Iterator[Job]:
    """Every run is held against the reference front of its instance, if any study uses that."""
    labels: dict[str, dict[str, str]] = defaultdict(dict)
    for planned in experiments.values():
        if layout.reference(planned.instance) in read:
            labels[planned.instance] |= dict.fromkeys(planned.files, planned.label)
    for name, runs in labels.items():
        reference, output = layout.reference(name), layout.check(f"{study}/{name}")
        arguments = {"instance": name, "reference": reference, "runs": runs, "output": output}
        yield Job(
            rule="check",
            name=f"{study}/{name}",
            outputs=[output],
            calls=[Call("mokp.pipeline.work.check:check_reference", arguments)],
            signature=source_digest("mokp.pipeline.work.check"),
            inputs=[reference, *runs],
        )


def _report_job(
    studies: Mapping[str, Study],
    targets: Mapping[str, list[str]],
    checks: list[Job],
    jobs: list[Job],
    config: Config,
) -> Job:
    layout = Layout(config.scale.name)
    makers = {file: job for job in jobs for file in job.outputs}
    check_files = [job.outputs[0] for job in checks]
    inputs = [*(file for files in targets.values() for file in files), *check_files]
    arguments = {
        "studies": studies,
        "scale": config.scale,
        "checks": check_files,
        "jobs": {
            name: _behind(files, makers) for name, files in {**targets, "all": inputs}.items()
        },
    }
    texts = [(s.title, s.source, [e.caption for e in s.exhibits]) for s in studies.values()]
    template = Path(__file__).parent.parent / "report" / "page.html.jinja"
    code = source_digest("mokp.pipeline.work.report"), template.read_text(encoding="utf-8")
    return Job(
        rule="report",
        name="all",
        outputs=[layout.report, layout.timing],
        calls=[Call("mokp.pipeline.work.report:write_report", arguments)],
        signature=digest(code, config.scale, texts),
        inputs=distinct(inputs),
    )


def _behind(files: Iterable[str], makers: Mapping[str, Job]) -> list[str]:
    """The keys of all the jobs that these files need."""
    keys: set[str] = set()
    waiting = list(files)
    while waiting:
        job = makers.get(waiting.pop())
        if job is not None and job.key not in keys:
            keys.add(job.key)
            waiting += [*job.inputs, *job.after]
    return sorted(keys)
