"""What surrounds one run of Snakemake: its lock, its progress and its record of signatures."""

import logging
from collections.abc import Mapping

from filelock import FileLock, Timeout

from mokp.errors import InputError
from mokp.pipeline.jobs import Job
from mokp.pipeline.plan import Plan
from mokp.pipeline.progress import Progress
from mokp.pipeline.signatures import Signatures

_FOR_THE_LOG_ONLY = {"job_info", "job_started", "job_finished", "group_info", "progress"}


class Session(logging.Handler):
    """Tracks jobs through Snakemake's log, and keeps its per-job messages off the terminal."""

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan, self._logger = plan, logging.getLogger("snakemake.logging")
        self.signatures = Signatures(plan.layout.results)
        # Unlike Snakemake's lock, this one ends with its process, however that dies.
        self._running = FileLock(f"{plan.layout.results}/.lock", blocking=False, thread_local=False)

    def begin(self, outputs: Mapping[int, str], cores: int, verbose: bool) -> None:
        """`outputs` has an output of each job that will run, by Snakemake's number for the job."""
        try:
            self._running.acquire()
        except Timeout:
            raise InputError(f"another run is writing to {self._plan.layout.results}") from None
        self.signatures.tidy()
        self._jobs: dict[int, Job] = {n: self._plan.makers[file] for n, file in outputs.items()}
        self._progress = Progress(self._plan, self._jobs.values(), cores)
        for handler in self._logger.handlers:
            if handler.name == "DefaultStreamHandler" and not verbose:
                handler.addFilter(_is_for_the_terminal)
        self._logger.addHandler(self)

    def end(self) -> None:
        if self in self._logger.handlers:
            self._logger.removeHandler(self)
            self._progress.close()
        self._running.release()

    def emit(self, record: logging.LogRecord) -> None:
        facts = vars(record)
        if _event(record) == "job_info" and (job := self._jobs.get(facts["jobid"])):
            self.signatures.record(job, finished=False)
            self._progress.start(job)
        elif _event(record) == "job_finished" and (job := self._jobs.get(facts["job_id"])):
            self.signatures.record(job, finished=True)
            self._progress.finish(job)


def _event(record: logging.LogRecord) -> str:
    return str(vars(record).get("event", "")).lower()


def _is_for_the_terminal(record: logging.LogRecord) -> bool:
    return _event(record) not in _FOR_THE_LOG_ONLY and record.msg != "Select jobs to execute..."
