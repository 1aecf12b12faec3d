"""The line that shows how far a run is, and an estimate of the time left."""

import sys
from collections import defaultdict
from collections.abc import Collection
from math import ceil
from time import monotonic

from tqdm import tqdm

from mokp.pipeline.jobs import Job
from mokp.pipeline.plan import Plan

_SECONDS_BETWEEN_LINES = 20  # Where the line cannot be redrawn, as in a file.
# First guesses, for a laptop. The jobs of each kind that have finished then correct them.
_SECONDS = {"compile": 15, "compile_solver": 40, "reference": 10, "proof": 0, "search": 1}
_OTHER_SECONDS, _SECONDS_PER_EVALUATION = 3, 0.6e-6


class Progress:
    def __init__(self, plan: Plan, jobs: Collection[Job], cores: int) -> None:
        self._plan, self._cores = plan, cores
        self._waiting = {id(job): job for job in sorted(jobs, key=plan.priority, reverse=True)}
        self._started: dict[int, float] = {}
        # By kind of job. Both begin at half a minute, so that one odd job changes little.
        self._guessed: dict[str, float] = defaultdict(lambda: 30)
        self._taken: dict[str, float] = defaultdict(lambda: 30)
        live = sys.stderr.isatty()
        self._bar = tqdm(
            total=len(jobs),
            desc=self._state(),
            bar_format="{n} of {total} jobs done in {elapsed}{desc}" + ("" if live else "\n"),
            miniters=1,
            mininterval=0.1 if live else _SECONDS_BETWEEN_LINES,
        )

    def start(self, job: Job) -> None:
        self._started[id(job)] = monotonic()

    def finish(self, job: Job) -> None:
        del self._waiting[id(job)]
        self._guessed[_kind(job)] += _guess(job)
        self._taken[_kind(job)] += monotonic() - self._started.pop(id(job), monotonic())
        self._bar.set_description_str(self._state(), refresh=False)
        self._bar.update()
        if job.step == "report":
            subject = "The report" if job.rule == "report" else job.name
            tqdm.write(f"{subject} is done: {job.outputs[0]}", sys.stderr)

    def close(self) -> None:
        self._bar.close()

    def _state(self) -> str:
        jobs = list(self._waiting.values())
        if not jobs:
            return ""
        seconds = sum(_guess(j) * self._taken[_kind(j)] / self._guessed[_kind(j)] for j in jobs)
        minutes = ceil(seconds / min(self._cores, len(jobs)) / 60)
        study = self._plan.study_of(jobs[0]) or "the report"
        # A proof takes from a second to an hour, and nothing tells which in advance.
        unknown = ", besides the proofs" if any(job.rule == "proof" for job in jobs) else ""
        return f"; now {study}; about {minutes} min left{unknown}"


def _kind(job: Job) -> str:
    """A search's family of algorithms, or another job's rule."""
    return job.compiled[0] if job.evaluations else job.rule


def _guess(job: Job) -> float:
    return _SECONDS.get(job.rule, _OTHER_SECONDS) + job.evaluations * _SECONDS_PER_EVALUATION
