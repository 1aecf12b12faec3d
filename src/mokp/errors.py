"""The error for bad input, and help with misspelt names."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Something that the user gave is wrong. The message is one line and names the cause."""


def unknown_name(kind: str, name: object, valid: Iterable[str]) -> InputError:
    """The error for a name that is not among the valid ones, with the nearest that is."""
    by_lower_case = {candidate.lower(): candidate for candidate in valid}
    nearest = get_close_matches(str(name).lower(), by_lower_case, n=1, cutoff=0)
    hint = f"; the nearest valid name is {by_lower_case[nearest[0]]!r}" if nearest else ""
    return InputError(f"unknown {kind} {name!r}{hint}")
