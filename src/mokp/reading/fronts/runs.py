"""The role of each row in a sheet of points: the run that it belongs to, or none.

Merging runs, or keeping infeasible points, would make a front look better than it is. So a column
that might mark runs or infeasibility must be interpreted, or else the file is refused.
"""

import re
from dataclasses import replace
from itertools import accumulate, groupby, pairwise
from typing import Any

import numpy as np
from moocore import is_nondominated
from numpy.typing import NDArray

from mokp.problem.instance import Instance
from mokp.reading.account import counted
from mokp.reading.fronts.layout import FrontLayout, listed
from mokp.reading.fronts.packings import own_header, read_packings
from mokp.reading.fronts.roles import Roles, assign_columns, role
from mokp.reading.fronts.sheet import Points, Sheet, label
from mokp.reading.names import SUMMARY
from mokp.reading.numerals import quoted

Rows = list[int]
Values = NDArray[np.float64]

_OF_A_POINT = ("detail", "items", "constraint", "state")
_FAILED = ("fail", "failed", "pruned", "running", "waiting", "infeasible", "invalid")
_FLAGS = dict.fromkeys((1, "true", "t", "yes", "y", "ok", "feasible"), True)
_FLAGS |= dict.fromkeys((0, "false", "f", "no", "n"), False)


def read_runs(sheet: Sheet, instance: Instance | None, layout: FrontLayout) -> list[Points]:
    sheet = _without_failures(sheet, listed(layout.objective_columns))
    roles = assign_columns(sheet, instance, layout)
    _check_labels(sheet, roles)
    values = sheet.values(roles.objectives)
    runs = _assign_rows(sheet, roles, values, layout)
    _give_account(sheet, roles, len(runs))
    packings = read_packings(sheet, roles.packings, instance)
    counters = [i for i in roles.others if role(sheet.names[i]) == "progress" and not roles.keys]
    points = []
    for rows in runs:
        _, block, cells = sheet.rows[rows[0]]
        title = sheet.titles.get(block, "") + "".join(f"\nsnapshot {cells[i]}" for i in counters)
        packed = None if packings is None else packings[rows]
        lines = [sheet.rows[row][0] for row in rows]
        points.append(Points(sheet.text, lines, values[rows], packed, title))
    return points


def _assign_rows(sheet: Sheet, roles: Roles, values: Values, layout: FrontLayout) -> list[Rows]:
    """The rows of each run. Columns that turn out to be keys or to mark snapshots get that role."""
    is_stated = layout.no_run_column or bool(layout.run_column and roles.keys)
    keys = list(zip(*map(sheet.keys, roles.keys), strict=True))
    keys = keys if keys or is_stated else _unnamed_keys(sheet, roles)
    runs = _grouped(keys or [(block,) for _, block, _ in sheet.rows])
    is_table = sheet.header_line and re.search("[,;\t]", sheet.text.lines[sheet.header_line - 1])
    if is_table and not keys and runs[1:] and is_nondominated(values).all():
        raise sheet.error(runs[1][0], "a gap within one front; close it, or add a column 'run'")
    for index, kind in roles.others.items():
        labels = sheet.labels(index)
        splitting = [rows for rows in runs if _separates(labels, rows, values)]
        repeats = kind == "index" and any(1 < len({labels[i] for i in r}) < len(r) for r in runs)
        if kind == "progress" and not layout.no_run_column:
            if any(_are_snapshots(sheet, index, rows, values) for rows in splitting):
                runs = _last_snapshots(sheet, index, runs, in_any_order=bool(keys))
                roles.others[index] = "snapshots"
        elif splitting and (is_stated or kind in _OF_A_POINT):
            roles.others[index] = "groups"
        elif splitting or (repeats and not is_stated):
            cause = f"column {sheet.named([index])} seems to tell several fronts apart"
            remedy = "name the column(s) of runs with --run-column, or give --run-column none"
            raise sheet.text.error(sheet.header_line, f"{cause}; {remedy}")
    return runs


def _give_account(sheet: Sheet, roles: Roles, runs: int) -> None:
    account, in_order = sheet.text.account, roles.objectives == sorted(roles.objectives)
    is_bare = not (roles.others or roles.keys or roles.packings or 1 < runs == len(sheet.rows))
    is_own = sheet.names == own_header(len(roles.objectives))
    if in_order and (is_own or (is_bare and not re.search(r"[^\d. \n]", sheet.text.content))):
        return
    account.facts.append(f"the objectives are the columns {sheet.named(roles.objectives)}")
    if runs > 1:
        marks = f"column {sheet.named(roles.keys)}" if roles.keys else "empty rows or titles"
        account.facts.append(f"runs are separated by {marks}")
    if roles.packings:
        account.facts.append(f"the packings start in column {sheet.named(roles.packings[:1])}")
    for index, kind in roles.others.items():
        if kind == "snapshots":
            account.facts.append(f"each run's last snapshot by {sheet.named([index])} is read")
        else:
            hint = " (if it separates runs, give --run-column)" if kind == "groups" else ""
            account.ignored.append(f"column {sheet.named([index])}{hint}")


def _without_failures(sheet: Sheet, objectives: list[str]) -> Sheet:
    keys = [index for index, name in enumerate(sheet.names) if role(name) == "run"]

    def runs(rows: list[tuple[int, int, list[str]]]) -> set[Any]:
        return {tuple(cells[index] for index in keys) or block for _, block, cells in rows}

    for index, name in enumerate(sheet.names if sheet.header_line else []):
        is_objective = {name.lower(), str(index + 1)} & set(map(str.lower, objectives))
        kind, cells = None if is_objective else role(name), sheet.columns[index]
        if kind == "constraint":
            _check_constraint(sheet, index)
        fails = {cell: _fails(kind, label(cell.strip("[]").lower())) for cell in set(cells)}
        for row in (row for row, cell in enumerate(cells) if fails[cell] is None):
            cause = f"{quoted(cells[row])} under {quoted(name)} may mark an infeasible point"
            raise sheet.error(row, f"{cause}; drop the row, or this column")
        if any(fails.values()):
            kept = [row for row, cell in zip(sheet.rows, cells, strict=True) if not fails[cell]]
            if runs(kept) != runs(sheet.rows):
                raise sheet.text.error(None, f"by {quoted(name)}, a run has no feasible point")
            rows = counted(len(cells) - len(kept), "row")
            sheet.text.account.ignored.append(f"{rows} failed or infeasible by {quoted(name)}")
            sheet = replace(sheet, rows=kept)
    return sheet


def _fails(kind: str | None, mark: Any) -> bool | None:
    """Whether a cell marks its point as failed or infeasible, or None if that is in doubt."""
    if mark in _FAILED or kind not in ("feasible", "violation"):
        return mark in _FAILED
    is_amount = kind == "violation" and not isinstance(mark, str) and mark > 0
    return _FLAGS[mark] == (kind == "violation") if mark in _FLAGS else is_amount or None


def _check_constraint(sheet: Sheet, index: int) -> None:
    """Refuse mixed signs, whose meaning varies by library. A few zeros among negatives pass."""
    numbers = (re.findall(r"-?\d+\.?\d*(?:[eE][-+]?\d+)?", cell) for cell in sheet.columns[index])
    signs = [np.sign(max(map(float, found))) for found in numbers if found]
    if len(set(signs)) > 1 and (1 in signs or 2 * signs.count(0) >= len(signs)):
        cause = f"by its signs, column {sheet.named([index])} marks some points as infeasible"
        raise sheet.text.error(sheet.header_line, f"{cause}; drop those rows, or this column")


def _check_labels(sheet: Sheet, roles: Roles) -> None:
    for index, kind in (roles.others | dict.fromkeys(roles.keys, "key")).items():
        may_be_merged = sheet.text.from_numbers or not sheet.names[index]
        labels = sheet.keys(index) if may_be_merged else sheet.labels(index)
        numbered = any(not isinstance(each, str) for each in labels)
        for row, cell in enumerate(sheet.columns[index]):
            if kind != "detail" and labels[row] != labels[0] and SUMMARY.fullmatch(cell):
                raise sheet.error(row, f"the row {quoted(cell)} seems to be no point; drop it")
            if kind == "algorithm" and labels[row] != labels[0]:
                cause = f"a second {sheet.names[index].lower()}, {quoted(cell)}"
                raise sheet.error(row, f"{cause}; save each to a file of its own")
            if kind == "key" and labels[row] == "":
                raise sheet.error(row, "this point has no run; fill in each row's run")
            if kind == "key" and numbered and isinstance(labels[row], str):
                raise sheet.error(row, f"the run {quoted(cell)} is not a number, as others are")
            if kind == "key" and not any(sheet.columns[i][row] for i in roles.objectives):
                raise sheet.error(row, f"run {quoted(cell)} is empty")


def _unnamed_keys(sheet: Sheet, roles: Roles) -> list[tuple[Any, ...]]:
    """The runs that a column without a name shows: as a key, or as an index that starts anew."""
    for index in [i for i, kind in roles.others.items() if kind in ("index", "anonymous")]:
        keys = sheet.keys(index)
        distinct, stretches = len(set(keys)), len(list(groupby(keys)))
        if roles.others[index] == "anonymous" and not isinstance(keys[0], str):
            is_key = sheet.counts(index) and distinct < len(keys)
        else:  # pandas puts keys before the index.
            is_key = 2 * distinct <= len(keys) or sheet.names[index : index + 2] == ["", ""]
        if 1 < distinct < stretches == len(keys) and sheet.counts(index):
            keys = list(accumulate([int(key == keys[0]) for key in keys]))
        elif not (is_key and 1 < distinct == stretches):
            continue
        roles.keys.append(index)
        del roles.others[index]
        _check_labels(sheet, roles)
        return [(key,) for key in keys]
    return []


def _grouped(keys: list[tuple[Any, ...]]) -> list[Rows]:
    """Numbered runs go by their numbers, and named ones as they appear."""
    rows: dict[tuple[Any, ...], Rows] = {}
    for row, key in enumerate(keys):
        rows.setdefault(key, []).append(row)
    named = any(str in map(type, key) for key in rows)
    return [rows[key] for key in (rows if named else sorted(rows))]


def _separates(labels: list[Any], rows: Rows, values: Values) -> bool:
    """Whether these labels sort the rows into groups, which together are not one front."""
    groups = len({labels[row] for row in rows})
    return 1 < groups <= len(rows) / 2 and not is_nondominated(values[rows]).all()


def _are_snapshots(sheet: Sheet, index: int, rows: Rows, values: Values) -> bool:
    """Whether the column marks snapshots: its groups repeat or dominate each other's points."""
    stages = [values[rows][at] for at in _grouped([(sheet.columns[index][row],) for row in rows])]
    kept = min(  # The values may be negated.
        is_nondominated(sign * values[rows]).sum()
        / sum(is_nondominated(sign * stage).sum() for stage in stages)
        for sign in (1, -1)
    )
    if 0.75 < kept < 1:
        cause = f"column {sheet.named([index])} may mark snapshots, or when each point was found"
        remedy = "keep only the last snapshot, or give --run-column none to read all rows"
        raise sheet.text.error(sheet.header_line, f"{cause}; {remedy}")
    return bool(kept < 1)


def _last_snapshots(sheet: Sheet, index: int, runs: list[Rows], in_any_order: bool) -> list[Rows]:
    counts = sheet.values([index])[:, 0]
    for before, row in () if in_any_order else (pair for rows in runs for pair in pairwise(rows)):
        if counts[row] < counts[before]:
            cause = f"the count in {sheet.named([index])} goes back"
            raise sheet.error(row, f"{cause}; name the column of runs with --run-column")
    return [np.compress(counts[rows] == counts[rows].max(), rows).tolist() for rows in runs]
