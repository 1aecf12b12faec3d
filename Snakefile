"""Instances, runs, measures, exhibits and claims, report. mokp.pipeline plans every job."""

from pathlib import Path

from snakemake.utils import min_version

min_version("9.0")

HOME, OWN_CONFIG = Path(workflow.basedir), Path("config.yaml")


configfile: OWN_CONFIG if OWN_CONFIG.exists() else HOME / "config.yaml"


include: "workflow/rules/common.smk"
include: "workflow/rules/problems.smk"
include: "workflow/rules/runs.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/publication.smk"


rule all:
    default_target: True
    input:
        LAYOUT.report,


for study, files in PLAN.targets.items():

    rule:
        name:
            study
        input:
            files,


onstart:
    checked(SESSION.open, verbose=workflow.output_settings.verbose)
    if workflow.local_exec:
        # Under its rate limit, each finished job leaves Snakemake a timer that fires for ever.
        workflow.scheduler.job_rate_limiter = None


onsuccess:
    SESSION.close()


onerror:
    SESSION.close()
