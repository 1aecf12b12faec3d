"""The header of a table of items, and the role of each column: by an option, or else by name."""

import csv
import io
import re
import shlex
from dataclasses import dataclass, replace
from itertools import zip_longest

from mokp.errors import unknown_name
from mokp.reading.cells import Header, Row, bare_cells, find_header, split_row
from mokp.reading.instances.stated import Stated, option
from mokp.reading.names import by_number, plain
from mokp.reading.numerals import Number, is_number, quoted
from mokp.reading.text import Text

_ROLES = {  # The first pattern found in a name decides. "weight value" is a weight.
    "derived": r"\bratio\b|\b(profit|value)s? .*\bper weight|\bweight .*\bper (profit|value)",
    "capacity": r"\b(capacity|capacities|limit)\b",
    "objective": r"^p( \d+)?$|^((?!\bweight|\bconstraint).)*\b(profits?|values?|obj|objective)\b",
    "weight": r"^w( \d+)?$|\b(weights?|constraint)\b",
}
_COST = re.compile(r"\b(costs?|price|budget|spend|capex|investment)\b")
_SENSE = r"[(\[]{0}(imum)?[)\]]|\b{0}imi[sz]ed?\b|\bobj(ective)?\b.*\b{0}\b"
_TIME = re.compile(r"\b(time|duration|length|delay|wait\w*|travel)\b")
_DIRECTION = r"min|minimum|minimi[sz]ed?|lower|least"
_DEPENDENCY = r"requires|depend\w*|prerequisites?|predecessors?|needs"
RULES = {  # The words of a name, and what such a column does.
    _DIRECTION: "is to be minimised; name all the objectives with --maximise and --minimise",
    "max|maximi[sz]ed?": "is to be maximised; name all the objectives with --maximise",
    "mandatory|required|compulsory|obligatory|must|forced?|committed": (
        "marks required items; give --required {}"
    ),
    "exclusive|exclusions?|excludes?|conflicts?|incompatible|one of": (
        "makes items exclusive; if it holds a label for each group, give --one-of {}"
    ),
    _DEPENDENCY: "makes items depend on others, which mokp cannot solve; merge such items",
    "(in)?feasible|(in)?eligible|excluded|allowed|forbidden": "rules items out; drop those rows",
}
_NAME_WORDS = ("name", "item", "label", "id")


@dataclass(frozen=True)
class ColumnRoles:
    """Columns are given by their index in the header."""

    name: int | None
    senses: dict[int, int]  # The objectives in their order: 1 to maximise, -1 to minimise.
    limits: dict[int, Number]
    minima: dict[int, Number]
    weights: list[int]  # Each needs a capacity.
    costs: list[int]  # Each is limited if it has a capacity.
    capacities: list[int]
    required: list[int]
    one_of: list[int]
    spare: list[int]  # Nothing is stated about these, and they are no objectives or weights.
    dropped: list[int]


def header_of(text: Text, stated: Stated) -> Header | None:
    def fits(header: Header, with_weight: bool) -> bool:
        roles, senses = [_role(name) for name in header.names], _senses(header.names, stated)
        if header.delimiter == " " or re.match("#[^,;\t]", text.lines[header.line - 1]):
            # The line may be prose: reject unknown words, or a next row of another width.
            below = next(filter(None, map(bare_cells, text.lines[header.line :][:5])), [])
            if (roles.count(None) > 1 and not stated.objectives) or len(below) != len(roles):
                return False
        if with_weight:
            return len(senses) >= 2 and "weight" in roles
        has_cost = bool(_COST.search(plain(" ".join(header.names))))
        return len(senses) >= 2 and (bool(stated) or has_cost or -1 in senses.values())

    return find_header(text, lambda h: fits(h, True)) or find_header(text, lambda h: fits(h, False))


def turned(text: Text, stated: Stated) -> Text:
    """The transposed table, if the stated objectives stand at the start of its lines."""
    for delimiter in "\t;,":
        rows = [row for line in text.lines if len(row := split_row(line, delimiter)) > 1]
        if stated.objectives and len(_senses([row[0] for row in rows], stated)) >= 2:
            content = io.StringIO()
            csv.writer(content, delimiter=delimiter, lineterminator="\n").writerows(
                zip_longest(*rows)
            )
            text.account.facts.append("the items stand in columns, which count as its lines")
            return replace(text, content=content.getvalue())
    return text


def matching(names: list[str], name: str) -> list[int]:
    """The columns of this name; failing those, the same but for case and punctuation."""
    exact = [index for index, each in enumerate(names) if each == name.strip()]
    return exact or [i for i, each in enumerate(names) if plain(each) == plain(name) != ""]


def column_named(text: Text, header: Header, name: str) -> int:
    found = matching(header.names, name)
    if len(found) > 1:
        raise text.error(header.line, f"{len(found)} columns are called {name!r}; rename one")
    if not found:
        raise text.error(header.line, str(unknown_name("column", name, header.names)))
    return found[0]


def assign_columns(text: Text, header: Header, rows: list[Row], stated: Stated) -> ColumnRoles:
    def named(given: list[str] | dict[str, Number]) -> list[int]:
        return [column_named(text, header, name) for name in given]

    def having(among: list[int], *roles: str | None) -> list[int]:
        return by_number([index for index in among if _role(names[index]) in roles], names)

    names, senses = header.names, _senses(header.names, stated)
    for index in set(named(stated.maximise)) & set(named(stated.minimise)):
        raise text.error(None, f"{quoted(names[index])} cannot be maximised and minimised")
    limits = dict(zip(named(stated.limit), stated.limit.values(), strict=True))
    minima = dict(zip(named(stated.at_least), stated.at_least.values(), strict=True))
    required = named([name for name in stated.required if matching(names, name)])
    one_of, name = named(stated.one_of), next(reversed(named(stated.names)), None)
    dropped = [index for each in stated.ignore for index in matching(names, each)]
    for index in set(dropped) & {*senses, *limits, *required, *one_of}:
        raise text.error(None, f"{quoted(names[index])} cannot be both used and ignored")
    rest = [i for i in range(len(names)) if i not in {*required, *one_of, *dropped, name}]
    free = [index for index in rest if index not in {*senses, *limits}]
    weights, capacities = having(rest + dropped, "weight"), having(free, "capacity")
    costs = [i for i in rest if _COST.search(plain(names[i])) and i not in capacities]
    costs = [i for i in costs if senses.get(i) != 1]
    spare = [index for index in free if index not in weights + capacities]
    if name is None:
        worded = [i for word in _NAME_WORDS for i in spare if word in plain(names[i]).split()]
        name = next(iter(worded), 0 if 0 in spare else None)
        if stated.objectives and name is not None and name + 1 in spare and rows:
            number, title = rows[0][1][name : name + 2]  # As in "17, Roof repair".
            titles = [cells[name + 1] for _, cells in rows if cells[name + 1]]
            if is_number(number) and title[:1].isalpha() and len(set(titles)) == len(titles):
                name += 1
    return ColumnRoles(
        name, senses, limits, minima, weights, costs, capacities, required, one_of, spare, dropped
    )


def refuse_rules(
    text: Text, header: Header, columns: ColumnRoles, items: list[Row], stated: Stated
) -> None:
    """Refuse a column whose name suggests a side constraint, unless an option gives its role."""

    def words_in(indices: list[int]) -> set[str]:
        return set(plain(" ".join(cells[i] for _, cells in items for i in indices)).split())

    maximised = [index for index, sense in columns.senses.items() if sense == 1]
    rules = dict(list(RULES.items())[2:]) if stated.objectives else RULES
    for index in maximised + columns.capacities + columns.spare:
        name = header.names[index]
        for words, meaning in rules.items():
            applies = index in columns.spare or words == _DIRECTION
            if not (applies and re.search(rf"\b({words})\b", plain(name))):
                continue
            if words == _DEPENDENCY:  # It is harmless if it names no item, by word or number.
                own, others = words_in([index]), {*columns.spare, columns.name or 0} - {index}
                if not any(map(str.isdecimal, own)) and own.isdisjoint(words_in(list(others))):
                    continue
            if any(cells[index] for _, cells in items):
                cause = f"it seems that column {quoted(name)} {meaning.format(shlex.quote(name))}"
                raise text.error(header.line, f"{cause}, or else give {option('ignore', name)}")


def _role(name: str) -> str | None:
    words = plain(name.replace("/", " per "))
    return next((role for role, pattern in _ROLES.items() if re.search(pattern, words)), None)


def _senses(names: list[str], stated: Stated) -> dict[int, int]:
    if stated.objectives:
        senses = {i: 1 for name in stated.maximise for i in matching(names, name)}
        senses |= {i: -1 for name in stated.minimise for i in matching(names, name)}
        return dict(sorted(senses.items()))
    others = stated.ignore + stated.required + stated.one_of + stated.names
    taken = {index for name in others for index in matching(names, name)}
    senses = {
        i: sense for i, name in enumerate(names) if i not in taken and (sense := _sense(name))
    }
    return {index: senses[index] for index in by_number(list(senses), names)}


def _sense(name: str) -> int:
    """What a column's name says: 1 for an objective to maximise, -1 to minimise, or else 0."""
    role, words, marked = _role(name), plain(name), name.lower().replace("_", " ")
    is_weight = role == "weight" and not _COST.search(words)
    may_be_minutes = "(min)" in marked and (is_weight or _TIME.search(words))
    if role != "capacity" and re.search(_SENSE.format("min"), marked) and not may_be_minutes:
        return -1
    says_max = role is None and not _COST.search(words) and re.search(_SENSE.format("max"), marked)
    return int(role == "objective" or bool(says_max))
