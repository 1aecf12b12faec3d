"""The keys `kurmann.readings` and `mumford.readings` of version 0.2, as this study's readings."""

from collections.abc import Iterator
from typing import Any

from mokp.errors import InputError, unknown_name
from mokp.studies.framework.settings import validated
from mokp.studies.kurmann.methods import algorithm_of
from mokp.studies.kurmann.settings import changed_label
from mokp.studies.robustness.settings import Reading


def former_readings(paper: str, block: Any) -> list[Reading]:
    if not getattr(block, "readings", None):
        return []
    try:
        declared = list(_kurmann(block) if paper == "kurmann" else _mumford(block))
    except (KeyError, TypeError, AttributeError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else "it has the wrong shape"
        raise InputError(f"{paper}.readings: {cause}") from None
    return [validated(Reading, each, (paper, "readings")) for each in declared]


def _kurmann(block: Any) -> Iterator[dict[str, Any]]:
    for each in block.readings:
        yield {
            "name": changed_label(each["method"], each["change"]),
            "algorithms": [algorithm_of(each["method"])],
            "parameters": each["change"],
            "seeds": dict.fromkeys([block.first, each["instance"]], each["seeds"]),
            "duel": {key: each[key] for key in ("method", "rival", "instance")},
        }


def _mumford(block: Any) -> Iterator[dict[str, Any]]:
    given = block.readings
    for key in given.keys() - (known := ["instances", "seeds", "hisam", "mogls"]):
        raise InputError(f"mumford.readings: {unknown_name('key', key, known)}")
    for rival in ("hisam", "mogls"):
        for parameter, value in given.get(rival, {}).items():
            yield {
                "name": changed_label(rival.upper(), {parameter: value}),
                "algorithms": [getattr(block, rival).algorithm],
                "parameters": {parameter: value},
                "seeds": dict.fromkeys(given["instances"], given["seeds"]),
            }
