"""The original instances, whose names give their size."""

from mokp.errors import unknown_name
from mokp.problem.generator import SEEDS


def shape(instance: str) -> tuple[int, int]:
    """The objectives and items of an original instance."""
    if instance not in SEEDS:
        raise unknown_name("original instance", instance, SEEDS)
    objectives, items = instance.split("-")
    return int(objectives), int(items)
