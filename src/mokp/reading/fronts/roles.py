"""The role of each column in a sheet of points: by an option, or else by its name or its cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mokp.problem.instance import MAX_OBJECTIVES, Instance
from mokp.reading.account import counted
from mokp.reading.fronts.layout import Columns, FrontLayout, listed
from mokp.reading.fronts.packings import find_packings
from mokp.reading.fronts.sheet import Sheet, label
from mokp.reading.names import by_number, plain
from mokp.reading.numerals import is_number, quoted

_NUMBER = "( (id|no|nr|num|number|index|idx|name))?"
_NAMES = {  # Each pattern must match all of `plain(name)`. A "detail" is data about one point.
    "objective": r"(f|z|y|p|o|objs?|objectives?|profit|values?|fitness|knapsack) \d{1,3}( .*)?"
    r"|values .*",
    "run": rf"(random )?(run|seed|set|trial|rep|replicate|replication|repetition)s?{_NUMBER}",
    "algorithm": rf"(algorithm|algo|alg|method|solver|optimi[sz]er|instance|problem){_NUMBER}",
    "progress": r"((n|num) )?(gen|generation|iter|iteration|eval|evaluation|nfe|fe|step|epoch"
    rf"|snapshot|checkpoint)s?{_NUMBER}",
    "index": r"|unnamed \d+|index|idx|id|point|number|level \d",
    "time": "time",
    "items": "items",
    "state": "state|status",
    "violation": r"(?!params).*\b(infeas\w*|invalid|violat\w*|cv|overweight|excess)\b.*",
    "feasible": r"(?!params).*\b(feas\w*|valid|fits)\b.*",
    "constraint": r"(g|cons?)( \d+)?|(?!params).*\b(constr|constraints?|penalty)\b.*",
    "detail": r"duration|(total )?weights?( \d+)?|rank|crowding( .*)?"
    r"|(is )?(pareto( optimal)?|(non ?)?dominated)|(datetime|params|system attrs) .*",
    "anonymous": r"\d+",
}


@dataclass
class Roles:
    """Column indices. `keys` separate runs; `others` has the role that each other name suggests."""

    objectives: list[int]
    packings: list[int]
    keys: list[int]
    others: dict[int, str | None]


def role(name: str) -> str | None:
    words = plain(name)
    return next((role for role, names in _NAMES.items() if re.fullmatch(names, words)), None)


def assign_columns(sheet: Sheet, instance: Instance | None, layout: FrontLayout) -> Roles:
    count = instance.n_objectives if instance else None
    objectives = _stated(sheet, layout.objective_columns)
    others = {i: role(name) for i, name in enumerate(sheet.names) if i not in objectives}
    keys = _stated(sheet, [] if layout.no_run_column else layout.run_column)
    if not keys and not layout.no_run_column:
        keys = [index for index in others if others[index] == "run"]
    others = {index: others[index] for index in others if index not in keys}

    spare = [index for index in others if others[index] in (None, "anonymous", "detail", "items")]
    packings = find_packings(sheet, spare, instance)
    if not objectives and len(others) - len(packings) < (count or 2):
        packings = []  # They are objectives with small values.
    others = {index: others[index] for index in others if index not in packings}
    objectives = objectives or _objectives(sheet, others, count, bool(packings))
    _check_count(sheet, objectives, count)
    others = {index: others[index] for index in others if index not in objectives}
    return Roles(objectives, packings, keys, others)


def _stated(sheet: Sheet, columns: Columns) -> list[int]:
    """An option holds for all the files of a command, so one of them may lack these columns."""
    places = {index + 1: index for index in range(len(sheet.names))}
    places |= {label(name.lower()): index for index, name in enumerate(sheet.names) if name}
    wanted = [(name, places.get(label(name.lower()))) for name in listed(columns)]
    found = [index for _, index in wanted if index is not None]
    if missing := [name for name, index in wanted if index is None]:
        cause = f"there is no column {quoted(missing[0])} among {quoted(', '.join(sheet.names))}"
        if found:
            raise sheet.text.error(sheet.header_line, cause)
        sheet.text.account.facts.append(f"{cause}, so that option is not used here")
    if len(set(found)) < len(found):
        raise sheet.text.error(sheet.header_line, f"{columns!r} names a column twice")
    return found


def _objectives(
    sheet: Sheet, roles: dict[int, str | None], count: int | None, has_packings: bool
) -> list[int]:
    """The columns that are named as objectives, or else those that can be nothing else."""
    named = [index for index in roles if roles[index] == "objective"]
    if len(named) >= 2:
        return by_number(named, sheet.names, suffix="( .*)?")
    found = [index for index in roles if roles[index] in (None, "objective", "anonymous", "detail")]
    is_extra: list[Callable[[int], bool]] = [
        lambda i: bool(count) and roles[i] == "detail",
        lambda i: not any(map(is_number, sheet.columns[i])),
        lambda i: bool(count or has_packings) and set(sheet.columns[i]) <= {"0", "0.0", "-0.0"},
        lambda i: sheet.counts(i) if count else i == found[-1] and _numbers_sets(sheet, found),
    ]
    for test in is_extra:
        if len(found) > (count or 2):
            rest = [index for index in found if not test(index)]
            found = rest if len(rest) >= (count or 2) else found
    return found


def _numbers_sets(sheet: Sheet, columns: list[int]) -> bool:
    """Whether the last column clearly numbers the runs. For use when no instance is given."""
    if len({block for _, block, _ in sheet.rows}) > 1 or not sheet.counts(columns[-1]):
        return False
    sets = sheet.labels(columns[-1])
    stands_out = np.abs(sheet.values(columns[:-1])).min() > sets[-1]
    return sets == sorted(sets) and 2 * len(set(sets)) <= len(sets) and bool(stands_out)


def _check_count(sheet: Sheet, objectives: list[int], count: int | None) -> None:
    found = len(objectives)
    if found == count or (not count and 2 <= found <= MAX_OBJECTIVES):
        return
    hint = "; choose with --objective-columns" if found > (count or 2) else ""
    if sheet.header_line:
        cause = f"expected {count or f'2 to {MAX_OBJECTIVES}'} objectives, found the columns "
        raise sheet.text.error(sheet.header_line, cause + sheet.named(objectives) + hint)
    if count and len(sheet.rows) == count < found:
        hint += ", or write a point a row if these are columns"
    needed = f"the instance has {count}" if count else f"a point has 2 to {MAX_OBJECTIVES}"
    raise sheet.error(0, f"{counted(found, 'value')}, but {needed} objectives{hint}")
