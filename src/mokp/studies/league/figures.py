"""The league's figures, which mokp.comparison makes."""

from typing import Any

from mokp.comparison import figures, ranking_figures
from mokp.exhibits.types import Plot
from mokp.studies.context import Context
from mokp.studies.league.gathering import results, standings


def overall(context: Context[Any], view: str) -> Plot:
    return getattr(ranking_figures, view)(standings(context))


def of_instance(context: Context[Any], view: str, instance: str) -> Plot:
    return getattr(figures, view)(results(context, instance))
