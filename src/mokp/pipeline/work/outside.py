"""Storing runs that no built-in algorithm makes."""

from mokp.pipeline.jobs import imported
from mokp.runs.store import save_runs
from mokp.studies.experiment import Planned
from mokp.studies.instances import InstanceFile


def collect(planned: Planned, instance: InstanceFile, seeds: range, output: str) -> None:
    outside = planned.outside
    assert outside is not None
    make = imported(outside.function)
    save_runs(output, make(instance.load(), planned.evaluations, list(seeds), **outside.arguments))
