"""As the study `exact`, for the front that takes too long to prove for every `verify`."""

from collections.abc import Mapping
from typing import Any

from pydantic import Field

from mokp.studies import exact
from mokp.studies.framework import settings
from mokp.studies.framework.declarations import Study

__all__ = ["BUILDS_ON", "VERIFIED_IF_NAMED", "Settings", "study"]

BUILDS_ON = ("knowles_corne",)
VERIFIED_IF_NAMED = True


class Settings(exact.Settings):
    instances: settings.Instances = Field(default=["3-750"])
    compared: list[settings.InstanceName] = Field(default=["3-750"])


def study(block: Settings, others: Mapping[str, Any]) -> Study:
    paper = others["knowles_corne"]
    experiments = [
        contender.on(name, paper.problems[name])
        for name in block.compared
        if name in paper.instances
        for contender in paper.contenders
    ]
    return exact.proofs("The largest exact front", block, experiments, "Knowles and Corne's runs")
