"""Checks on a study's block that span several of its keys."""

from collections.abc import Iterable, Mapping

from mokp.problem.generator import SEEDS


def objectives_of(instance: str) -> int:
    """The number of objectives of an original instance, which its name begins with."""
    if instance not in SEEDS:
        raise ValueError(f"this study runs on the original instances only, not on {instance!r}")
    return int(instance.split("-")[0])


def check_budgets(instances: Iterable[str], evaluations: Mapping[str, int]) -> None:
    for instance in instances:
        objectives_of(instance)
        if instance not in evaluations:
            raise ValueError(f"evaluations has no budget for {instance}")


def check_two_objectives(first: str) -> None:
    if objectives_of(first) != 2:
        raise ValueError(f"the first instance should have two objectives, unlike {first}")
