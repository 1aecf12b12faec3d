"""The plan, and the helpers through which a rule looks up its jobs in it."""

import os
import re
import sys

from mokp.errors import InputError
from mokp.pipeline.jobs import load_outline
from mokp.pipeline.session import Session


def checked(function, *arguments, **keywords):
    """Bad input ends the run with one line. Snakemake would add a traceback to any exception."""
    try:
        return function(*arguments, **keywords)
    except InputError as error:
        print(f"error: {error}", file=sys.stderr, flush=True)
        os._exit(2)


if workflow.remote_exec:
    # A cluster's node reads this file again for each job, and planning takes seconds.
    PLAN = load_outline(config["scale"])
else:
    from mokp.pipeline.plan import make_plan

    PLAN = checked(make_plan, config, HOME / "instances" / "SHA256SUMS")

LAYOUT = PLAN.layout
SESSION = Session(PLAN)
PYTHON = sys.executable
WORK = "{PYTHON:q} -m mokp.pipeline.worker {LAYOUT.scale:q} {params.job:q} > {log:q} 2>&1"
WORK_ALOUD = WORK + " && cat {log:q}"


def names(rule):
    return "|".join(re.escape(job.name) for job in PLAN.of_rule(rule)) or "(?!)"


def lookup_job(rule, pick, name=None):
    return lambda wildcards: pick(checked(PLAN.jobs[f"{rule}/{name or wildcards.name}"].asked_for))


def inputs(rule, name=None):
    return lookup_job(rule, lambda job: [*job.inputs, *map(ancient, job.after)], name)


def signature(rule, name=None):
    """A digest of the code and the settings behind a job, which Snakemake cannot see itself."""
    return lookup_job(rule, lambda job: job.signature, name)


def search_minutes(rule, name=None):
    """Room for 20 µs an evaluation, several times what the slowest algorithm takes."""
    return lookup_job(rule, lambda job: 10 + job.evaluations // 3_000_000, name)
