"""Storing a measure's table, as `Context.measure` reads it."""

from collections.abc import Callable

from pandas import DataFrame

from mokp.files import write_text
from mokp.studies.context import TEXT_COLUMNS


def write_measure(make: Callable[..., DataFrame], outputs: list[str], instance: str) -> None:
    table = make(instance=instance).drop(columns="instance", errors="ignore")
    table.insert(0, "instance", instance)
    for column in table.columns.intersection(list(TEXT_COLUMNS)):
        table[column] = "'" + table[column].astype(str)
    write_text(outputs[0], table.to_csv(index=False, lineterminator="\n"))
