"""The role of each row in a table of items. What might be a rule or a summary needs an option."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from mokp.errors import InputError, unknown_name
from mokp.problem.instance import MAX_ITEMS
from mokp.reading.cells import Header, Row, bare_cells, rows_below
from mokp.reading.instances.item_columns import (
    RULES,
    ColumnRoles,
    assign_columns,
    matching,
    refuse_rules,
)
from mokp.reading.instances.stated import Stated, option
from mokp.reading.names import SUMMARY, plain
from mokp.reading.numerals import is_number, quoted
from mokp.reading.text import Text

MINIMUM_SPEND = "a minimum on what is not maximised, such as a minimum spend, cannot be solved"

_AMOUNT = re.compile(r"[^\w#]*([A-Z]{3} ?)?\d")
_ROW_NUMBERS = re.compile(r"|.*\b(id|no|nr|number|index|row|item|unnamed)\b.*")
_CAPACITY = re.compile(r"(?!lower|min)(\w+[ _])?(capacity|capacities|limit)( ?\(.*\))?:?", re.I)
_BUDGET = re.compile(r"(total |max\w* |annual )?(budget|available|capacit\w+)( available| \d+)?")
_MINIMUM = re.compile(r"(min|minimum|at least|lower)\b.*|target|required")
_BOUND = r"(min|minimum|at least|at most)\b.*|(lower |upper )?(bound|limit)|target|capacity|budget"
_NO_ITEM = re.compile("|".join([_BOUND, "used|spent|remaining", *RULES]))
_NEVER_A_NAME = re.compile(r"m(in|ax)imum|at (least|most).*|average|mean|median|std")
_TOTAL = re.compile(r"\b(sub ?)?(totals?|sum)\b")


@dataclass(frozen=True)
class ItemRoles:
    """`capacities` has, for each column that the file limits, the lines and cells that do so."""

    header: Header
    columns: ColumnRoles
    items: list[Row] = field(default_factory=list)
    capacities: dict[int, list[tuple[int, str]]] = field(default_factory=dict)
    ignored_lines: list[int] = field(default_factory=list)
    lines_to_ignore: set[int] = field(default_factory=set)  # Those that the user named.
    sure_items: set[int] = field(default_factory=set)  # Lines that are items, whatever they seem.

    @property
    def limited(self) -> list[int]:
        order = [*self.columns.weights, *sorted({*self.columns.limits, *self.capacities})]
        return [i for i in dict.fromkeys(order) if i in self.columns.limits or i in self.capacities]

    @property
    def used(self) -> list[int]:
        return list(dict.fromkeys([*self.columns.senses, *self.limited]))

    def label(self, cells: list[str]) -> str:
        return _title(cells) if self.columns.name is None else cells[self.columns.name]

    def handle(self, row: Row) -> str:
        """How an option names this row."""
        label = self.label(row[1])
        is_unique = label and sum(self.label(cells) == label for _, cells in self.items) < 2
        return label if is_unique else f"line {row[0]}"


def assign_roles(text: Text, header: Header, stated: Stated) -> ItemRoles:
    below = rows_below(text, header, notes_beside=bool(stated))
    rows = [(line, cells) for line, cells in below if cells and cells != header.names]
    roles = ItemRoles(header, assign_columns(text, header, rows, stated))
    ignored = _lines_named(text, roles, rows, stated.ignore)
    roles.sure_items.update(_lines_named(text, roles, rows, stated.item))
    roles.lines_to_ignore.update(ignored)
    roles.ignored_lines.extend(ignored)
    for line, content in enumerate(text.lines[: header.line - 1], 1):
        label, *rest = bare_cells(re.sub("[:=]", " ", content.lstrip("# "))) or [""]
        if _CAPACITY.fullmatch(label) and any(map(is_number, rest)) and line not in ignored:
            _assign_in_order(text, roles, line, [cell for cell in rest if cell])
        elif label:
            roles.ignored_lines.append(line)
    for row in rows:
        if row[0] not in ignored:
            _assign_row(text, roles, row)
    if len(roles.items) > MAX_ITEMS + 1:  # One may be a total.
        raise text.error(roles.items[-1][0], f"more items than the limit of {MAX_ITEMS:,}")
    for line, cells in roles.items:
        if any(capacities := [cells[index] for index in roles.columns.capacities]):
            _assign_in_order(text, roles, line, capacities)
    refuse_rules(text, header, roles.columns, roles.items, stated)
    _assign_doubtful_rows(text, roles)
    _assign_totals(text, roles)
    return roles


def _title(cells: list[str]) -> str:
    return next((cell for cell in cells if cell and not _AMOUNT.match(cell)), "")


def _lines_named(text: Text, roles: ItemRoles, rows: list[Row], names: list[str]) -> set[int]:
    """The lines that these names or numbers stand for. A name may also be a column's."""
    lines = set()
    for name in names:
        labels = [roles.label(cells) or _title(cells) for _, cells in rows]
        if number := re.fullmatch(r"line (\d{1,9})", name):
            found = {int(number[1])} & set(range(1, len(text.lines) + 1))
        else:
            found = {rows[place][0] for place in matching(labels, name)}
        if not found and not matching(roles.header.names, name):
            valid = [*roles.header.names, *labels]
            raise text.error(None, str(unknown_name("column or row", name, valid)))
        lines |= found
    return lines


def _assign_row(text: Text, roles: ItemRoles, row: Row) -> None:
    (line, cells), columns = row, roles.columns
    label = next(filter(_CAPACITY.fullmatch, cells), None) or _title(cells)
    limitable = {*columns.weights, *columns.costs, *columns.limits}
    profits = [cells[index] for index in columns.senses if index not in limitable]
    stated = [cell for cell in profits if cell not in ("", label)]
    has_weights = any(cells[index] not in ("", label) for index in limitable)
    # As in "capacity,60", the limits may follow their label at once.
    is_shifted = not has_weights and len(stated) == len(columns.weights) and _CAPACITY.match(label)
    is_no_item = set(stated) <= {"0", "-"} or len(stated) < len(profits) or is_shifted
    is_capacity = is_no_item and (_CAPACITY.fullmatch(label) or _BUDGET.fullmatch(plain(label)))
    amounts = [index for index, cell in enumerate(cells) if _AMOUNT.match(cell)]
    is_comment = next(filter(None, cells)).startswith("#")  # With values, "#12" is a name.
    if line in roles.sure_items:
        roles.items.append(row)
    elif is_capacity and columns.weights and stated and not has_weights:
        _assign_in_order(text, roles, line, stated)
    elif is_capacity and amounts:
        for index in set(amounts) - set(columns.dropped):
            name = roles.header.names[index]
            if index in limitable:
                roles.capacities.setdefault(index, []).append((line, cells[index]))
            elif cells[index] != "0" and not _ROW_NUMBERS.fullmatch(plain(name)):
                remedy = f"give {option('limit', f'{name}={cells[index]}')}, or else"
                unwanted = name if index in columns.spare else f"line {line}"
                cause = f"a limit under {quoted(name)}, which is not named as a weight or a cost"
                raise text.error(line, f"{cause}; {remedy} {option('ignore', unwanted)}")
    elif is_comment and not (stated and _AMOUNT.match(stated[-1])):
        roles.ignored_lines.append(line)
    elif stated or limitable.intersection(amounts) or "..." in label or "…" in label:
        roles.items.append(row)
    else:
        roles.ignored_lines.append(line)  # A heading or a note.


def _assign_in_order(text: Text, roles: ItemRoles, line: int, cells: list[str]) -> None:
    """Capacities that do not stand under their columns."""
    columns = roles.columns
    limited = columns.weights or list(columns.limits) or columns.costs
    if limited and set(limited) <= {*columns.limits, *columns.dropped}:
        text.account.ignored.append("the capacities in the file")
    elif len(cells) != len(limited) or not all(cells):
        cause = f"expected a capacity for each of the {len(limited)} weight columns"
        raise text.error(line, f"{cause}; or give --limit COLUMN=AMOUNT, or --ignore")
    else:
        for index, cell in zip(limited, cells, strict=True):
            if index not in columns.dropped:
                roles.capacities.setdefault(index, []).append((line, cell))


def _assign_doubtful_rows(text: Text, roles: ItemRoles) -> None:
    """Rows that lack a value, or are named like a bound or a summary. Totals come later."""
    columns, used, limited = roles.columns, roles.used, roles.limited
    labels = {line: roles.label(cells) or _title(cells) for line, cells in roles.items}
    odd = {at for at, x in labels.items() if _NO_ITEM.fullmatch(plain(x)) or SUMMARY.fullmatch(x)}
    ordinary = [row for row in roles.items if row[0] not in odd - roles.sure_items]
    for row in roles.items:
        (line, cells), words = row, plain(labels[row[0]])
        empty = [index for index in columns.senses if not cells[index] and index not in limited]
        is_odd = line in odd - roles.sure_items and not _TOTAL.search(words)
        if not (empty or is_odd):
            continue
        filled = {i: text.amount(cells[i], line) for i in used if _AMOUNT.match(cells[i])}
        values = {index: value for index, value in filled.items() if value}
        is_partial_total = _TOTAL.search(words) and values.keys() <= columns.limits.keys()
        if is_odd and len(values) == len(used) and _is_like_an_item(text, roles, row, ordinary):
            text.account.facts.append(f"the row {quoted(labels[line])} is an item")
            continue
        if is_odd and _MINIMUM.fullmatch(words):
            _check_minima(text, roles, row, list(values))
        elif not values or not (is_partial_total or values.items() <= columns.limits.items()):
            if not empty:
                cause = f"it seems that the row {quoted(labels[line])} is a bound or a summary"
                raise _row_error(text, roles, row, cause)
            cause = f"no value under {quoted(roles.header.names[empty[0]])}"
            remedy = f"fill it in, or give {option('ignore', roles.handle(row))}"
            raise text.error(line, f"{cause}; {remedy}; if it holds limits, name it 'capacity'")
        roles.ignored_lines.append(line)
    ignored = set(roles.ignored_lines)
    roles.items[:] = [row for row in roles.items if row[0] not in ignored]


def _is_like_an_item(text: Text, roles: ItemRoles, row: Row, ordinary: list[Row]) -> bool:
    """Whether an oddly named row is an item: it lies between items, or is a "max" below another."""
    (line, cells), words = row, plain(roles.label(row[1]))
    if not ordinary or _NEVER_A_NAME.fullmatch(words):
        return False
    if words != "max":
        return ordinary[0][0] < line < ordinary[-1][0]
    return any(
        text.amount(cells[index], line) < text.amount(other[index] or "0", at)
        for index in roles.limited or roles.used
        for at, other in ordinary
    )


def _check_minima(text: Text, roles: ItemRoles, row: Row, filled: list[int]) -> None:
    """A row of minima may be ignored once the options state them all."""
    if any(roles.columns.senses.get(index) != 1 for index in filled):
        raise _row_error(text, roles, row, MINIMUM_SPEND)
    if missing := [index for index in filled if index not in roles.columns.minima]:
        minima = [option("at-least", f"{roles.header.names[i]}={row[1][i]}") for i in missing]
        cause = f"it seems that this row sets a bound, so give {' '.join(minima)}"
        raise _row_error(text, roles, row, cause)


def _row_error(text: Text, roles: ItemRoles, row: Row, cause: str) -> InputError:
    ignore, item = (option(flag, roles.handle(row)) for flag in ("ignore", "item"))
    return text.error(row[0], f"{cause}; {ignore} leaves the row out, and {item} makes it an item")


def _assign_totals(text: Text, roles: ItemRoles) -> None:
    """A row that sums up others is ignored if its name says so too, and is otherwise refused."""
    items, used = dict(roles.items), roles.used
    rows = {at: [text.amount(cells[i] or "0", at) for i in used] for at, cells in roles.items}
    labels = {line: roles.label(cells) or _title(cells) for line, cells in roles.items}
    totals = {line for line, label in labels.items() if _TOTAL.search(plain(label))}
    if len(rows) > 2 and not (items[max(rows)][0] and roles.label(items[max(rows)])):
        totals.add(max(rows))
    totals -= roles.sure_items
    # Among few distinct values, or very many rows, some row is the sum of others by chance.
    choices = math.prod(
        (max(column) - min(column)) * max(value.denominator for value in column) + 1
        for column in set(zip(*rows.values(), strict=True))
    )
    for upwards in (False, True):
        for line in list(_sums_and_means(dict(sorted(rows.items(), reverse=upwards)), totals)):
            if line in totals:
                roles.ignored_lines.append(line)
                del rows[line]
            elif choices > 1000 * len(rows) and line not in roles.sure_items:
                cause = "this row is the sum or the mean of those beside it"
                raise _row_error(text, roles, (line, items[line]), cause)
    for line in sorted(totals & rows.keys()):
        if SUMMARY.fullmatch(labels[line]):
            cause = "this total is not the sum of the items"
            raise _row_error(text, roles, (line, items[line]), cause)
    roles.items[:] = [row for row in roles.items if row[0] in rows]


def _sums_and_means(rows: dict[int, list[Any]], totals: set[int]) -> Iterator[int]:
    """The lines that add up the items just before them, and a last that is the mean of all."""
    sums: list[Any] = [0] * max(map(len, rows.values()), default=0)
    items, items_at = 0, dict[tuple[Any, ...], int]()  # The item count at each rounded running sum.
    for place, (line, row) in enumerate(rows.items(), 1):
        pairs = list(zip(sums, row, strict=True))
        start = items_at.get(tuple(round(total - value, 6) for total, value in pairs), items)
        is_sum = items - start >= (1 if line in totals else 2)
        is_last = place == len(rows) > 3
        if is_sum or (is_last and all(abs(t - v * items) <= items / 200 for t, v in pairs)):
            yield line
        if not (is_sum and line in totals):
            items_at.setdefault(tuple(round(total, 6) for total in sums), items)
            sums, items = [total + value for total, value in pairs], items + 1
