"""The jobs that publish a paper-scale run, and that hold a rerun against what was published."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from mokp.pipeline.config import Config
from mokp.pipeline.jobs import Call, Job, digest, distinct
from mokp.pipeline.layout import PROJECT, PUBLISHED, Layout
from mokp.pipeline.plan_runs import Experiments
from mokp.sources import source_digest
from mokp.studies.study import Study


def publication_jobs(
    studies: Mapping[str, Study],
    experiments: Mapping[str, Experiments],
    targets: Mapping[str, list[str]],
    config: Config,
) -> Iterator[Job]:
    """`publish` and `verify` declare no output, so they run whenever they are asked for, and
    Snakemake never takes a committed file for finished work."""
    scale, layout = config.scale, Layout(config.scale.name)
    for name in studies:
        yield _digest_job(name, experiments[name], layout, scale.notice)
    results = [file for name in studies for file in [*targets[name], layout.digests(name)]]
    arguments = {"studies": studies, "scale": scale}
    too_small = scale.notice and f"only a run at paper scale will do. {scale.notice}"

    lost = ", ".join(sorted(_published_studies(Path()) - studies.keys()))
    yield Job(
        rule="publish",
        name="all",
        outputs=[],
        calls=[Call("mokp.pipeline.work.publish:publish", arguments)],
        signature="",
        inputs=[*results, layout.timing],
        refusal=too_small or (lost and f"this run lacks {lost}, which {PUBLISHED.results} has"),
    )

    root = Path() if _published_studies(Path()) else PROJECT
    absent = ", ".join(sorted(studies.keys() - _published_studies(root)))
    yield Job(
        rule="verify",
        name="all",
        outputs=[],
        calls=[Call("mokp.pipeline.work.verify:verify", {**arguments, "root": root})],
        signature="",
        inputs=results,
        refusal=too_small or (absent and f"{PUBLISHED.results} has no results of {absent}"),
    )


def _digest_job(study: str, experiments: Experiments, layout: Layout, notice: str) -> Job:
    planned, output = list(experiments.values()), layout.digests(study)
    arguments = {"experiments": planned, "output": output, "notice": notice}
    facts = [replace(experiment, files=()) for experiment in planned]
    return Job(
        rule="digests",
        name=study,
        outputs=[output],
        calls=[Call("mokp.pipeline.work.digests:write_digests", arguments)],
        signature=digest(source_digest("mokp.pipeline.work.digests"), facts, notice),
        inputs=distinct(file for experiment in planned for file in experiment.files),
    )


def _published_studies(root: Path) -> set[str]:
    return {file.parent.name for file in root.glob(PUBLISHED.digests("*"))}
