"""The user's options for a table of items. They override what its names suggest."""

import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from mokp.errors import InputError, unknown_name
from mokp.reading.numerals import Number, parse_amount

_AMERICAN = {"maximize": "maximise", "minimize": "minimise"}


@dataclass(frozen=True)
class Stated:
    """The options of `mokp.front` that name columns and rows. It is false if none is given."""

    maximise: list[str] = field(default_factory=list)
    minimise: list[str] = field(default_factory=list)
    limit: dict[str, Number] = field(default_factory=dict)
    at_least: dict[str, Number] = field(default_factory=dict)
    required: list[str] = field(default_factory=list)
    one_of: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    ignore: list[str] = field(default_factory=list)
    item: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return any(vars(self).values())

    @property
    def objectives(self) -> list[str]:
        return self.maximise + self.minimise


def parse_options(options: Mapping[str, Any]) -> Stated:
    stated, valid = Stated(), [each.name for each in fields(Stated)]
    for key, given in options.items():
        if _AMERICAN.get(key, key) not in valid:
            raise unknown_name("option", key, valid)
        values = getattr(stated, _AMERICAN.get(key, key))
        if given is None:
            continue
        if isinstance(values, list):
            is_one = isinstance(given, str) or not isinstance(given, Iterable)
            values += map(str, [given] if is_one else given)
        elif not hasattr(given, "items"):
            raise InputError(f"{key} takes a number for each column, as in {{'cost': 100}}")
        else:
            for name, amount in given.items():
                try:
                    values[str(name)] = parse_amount(str(amount), "")
                except InputError as cause:
                    raise InputError(f"the bound on {name!r}: {cause}") from None
    return stated


def option(flag: str, value: str) -> str:
    """An option as it can be pasted into a shell."""
    return f"--{flag} {shlex.quote(value)}"
