"""The league's tables, which mokp.comparison makes."""

from typing import Any

from mokp.comparison import ranking, tables
from mokp.exhibits.types import Table
from mokp.studies.context import Context
from mokp.studies.league.gathering import results, standings


def overall(context: Context[Any], view: str) -> Table:
    return getattr(ranking, view)(standings(context))


def of_instance(context: Context[Any], view: str, instance: str) -> Table:
    return getattr(tables, view)(results(context, instance))
