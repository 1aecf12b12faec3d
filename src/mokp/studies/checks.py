"""Checks on a study's block that span several of its keys."""

from collections.abc import Mapping, Sequence

from mokp.studies.originals import shape


def check_instances(instances: Sequence[str], evaluations: Mapping[str, int]) -> None:
    """All are original and have a budget, and the first, whose fronts are drawn, is plane."""
    objectives = [shape(instance)[0] for instance in instances]
    if objectives[0] != 2:
        raise ValueError(f"the first instance should have two objectives, unlike {instances[0]}")
    for instance in instances:
        if instance not in evaluations:
            raise ValueError(f"evaluations has no budget for {instance}")
