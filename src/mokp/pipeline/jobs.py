"""A job: what it reads, what it writes, the calls that do it, and when it is out of date."""

import hashlib
import json
import pickle
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, is_dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import Any

from mokp.errors import InputError
from mokp.files import atomic
from mokp.pipeline.layout import Layout


@dataclass(frozen=True)
class Call:
    function: str  # As "module:name".
    arguments: Mapping[str, Any]

    def __call__(self, **more: Any) -> Any:
        return imported(self.function)(**self.arguments, **more)


@dataclass(frozen=True, kw_only=True)
class Job:
    """Snakemake reruns it when its `signature` or an input changes.

    `after` only sets the order, and is for instance files alone: while a job behind such a file
    is out of date, Snakemake does not look at the signatures of the jobs that follow it.
    """

    rule: str
    name: str
    outputs: Sequence[str]
    calls: Sequence[Call] = field(repr=False)
    signature: str
    inputs: Sequence[str] = ()
    after: Sequence[str] = ()
    evaluations: int = 0
    refusal: str = ""  # Why it cannot be asked for.

    @property
    def key(self) -> str:
        return f"{self.rule}/{self.name}"

    def asked_for(self) -> "Job":
        if self.refusal:
            raise InputError(f"{self.rule}: {self.refusal}")
        return self


@dataclass(frozen=True)
class Plan:
    layout: Layout
    jobs: dict[str, Job]  # By key.
    targets: dict[str, list[str]]  # Each study's exhibits, claims and checks.

    def of_rule(self, rule: str) -> list[Job]:
        return [job for job in self.jobs.values() if job.rule == rule]


def bundle(name: str, jobs: Sequence[Job]) -> Job:
    """One job that does the work of several, and pays for starting Python once."""
    return Job(
        rule=f"{jobs[0].rule}_bundle",
        name=name,
        outputs=[file for job in jobs for file in job.outputs],
        calls=[call for job in jobs for call in job.calls],
        signature=digest([(job.name, job.signature) for job in jobs]),
        inputs=distinct(file for job in jobs for file in job.inputs),
        after=distinct(file for job in jobs for file in job.after),
        evaluations=sum(job.evaluations for job in jobs),
    )


def distinct(names: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(names))


def digest(*facts: Any) -> str:
    return hashlib.sha256(json.dumps(facts, default=_plain).encode()).hexdigest()[:16]


def _plain(value: Any) -> Any:
    if isinstance(value, set | frozenset):
        return sorted(value)
    return vars(value) if is_dataclass(value) or hasattr(value, "model_dump") else str(value)


def imported(function: str) -> Callable[..., Any]:
    module, name = function.split(":")
    return getattr(import_module(module), name)


def save_plan(plan: Plan) -> None:
    """Each job's calls are packed apart, so that a job imports only what its own refer to."""
    calls = {key: pickle.dumps(job.calls) for key, job in plan.jobs.items()}
    outline = replace(plan, jobs={key: replace(job, calls=()) for key, job in plan.jobs.items()})
    for path, content in ((plan.layout.calls, calls), (plan.layout.outline, outline)):
        with atomic(path) as scratch:
            scratch.write_bytes(pickle.dumps(content))


def load_outline(scale: str) -> Plan:
    """The saved plan without its calls, which is all that the rules need."""
    return pickle.loads(Path(Layout(scale).outline).read_bytes())


def load_calls(path: str, key: str) -> Sequence[Call]:
    return pickle.loads(pickle.loads(Path(path).read_bytes())[key])
