"""Computing the exact or the reference front of an instance."""

from collections.abc import Callable

from mokp.files import write_text
from mokp.problem.instance import Instance
from mokp.reference import front
from mokp.reference.store import save_front


def compile_solver(output: str) -> None:
    """Solve tiny instances, so that the jobs that follow find the compiled code in the cache."""
    profits = [[5, 1, 3, 4], [1, 5, 4, 2], [2, 3, 1, 5]]
    for objectives in (2, 3):
        front(Instance(profits[:objectives], [[2, 3, 4, 3], [3, 2, 2, 4]], [6, 6]), effort=0.01)
    write_text(output, "")


def write_reference(load: Callable[[], Instance], effort: float, output: str) -> None:
    save_front(output, front(load(), effort=effort))
