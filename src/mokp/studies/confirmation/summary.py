"""The verdicts on both sets of seeds, side by side. Those that differ come first."""

from collections.abc import Mapping
from dataclasses import replace
from pkgutil import resolve_name
from typing import Any

import pandas as pd

from mokp.errors import InputError
from mokp.exhibits.types import Table
from mokp.studies.confirmation import Settings
from mokp.studies.framework.context import Context
from mokp.studies.framework.declarations import Claims
from mokp.verdicts.conclusions import judge_conclusions
from mokp.verdicts.tables import statements_table


def summary(context: Context[Settings], papers: Mapping[str, tuple[Any, Claims]]) -> Table:
    own, fresh, count = context.scale.first_seed, context.settings.first_seed, context.scale.seeds
    if abs(own - fresh) < count:
        raise InputError(f"confirmation.first_seed: the studies use some of the seeds from {fresh}")
    tables = []
    for name, (settings, claims) in papers.items():
        paper = replace(context, settings=settings)
        first, second = (_verdicts(paper, claims, prefix) for prefix in (f"{name}/", f"{name}_"))
        first.insert(0, "study", name)
        first.insert(5, "fresh verdict", second["verdict"])
        first.insert(6, "hangs on the seeds", first["verdict"] != second["verdict"])
        tables.append(first.assign(**{"fresh effect": second["effect"]}))
    seeds = (f"{first} to {first + count - 1}" for first in (own, fresh))
    note = "The studies' own seeds are {}, and the fresh ones {}.".format(*seeds)
    table = pd.concat(tables).sort_values("hangs on the seeds", ascending=False, kind="stable")
    return Table(table.reset_index(drop=True), notes=[note])


def _verdicts(context: Context[Any], declared: Claims, prefix: str) -> pd.DataFrame:
    """kind, id, text, verdict, effect: from the measures whose names have this prefix."""
    files = {name: context.measure_files[prefix + name] for name in declared.measures}
    claims = resolve_name(declared.function)(replace(context, measure_files=files))
    kinds = {
        "conclusion": judge_conclusions(resolve_name(declared.conclusions), claims),
        "statement": statements_table(claims).rename(columns={"ours": "effect"}),
    }
    tables = [table.assign(kind=kind, text=table[kind]) for kind, table in kinds.items()]
    return pd.concat(tables, ignore_index=True)[["kind", "id", "text", "verdict", "effect"]]
