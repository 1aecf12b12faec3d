"""Running a built-in algorithm for a block of seeds."""

from mokp.algorithms import run, warm_up
from mokp.files import write_text
from mokp.runs.store import save_runs
from mokp.studies.experiment import Planned
from mokp.studies.instances import InstanceFile


def compile_family(name: str, output: str) -> None:
    warm_up(name)
    write_text(output, "")


def search(planned: Planned, instance: InstanceFile, seeds: range, output: str) -> None:
    problem, name, budget = instance.load(), planned.algorithm, planned.evaluations
    runs = [
        run(name, problem, budget, seed, planned.snapshots, **planned.parameters) for seed in seeds
    ]
    save_runs(output, runs)
