"""Writing a table in each of its formats."""

from collections.abc import Callable

from mokp.exhibits import tables
from mokp.exhibits.types import Table


def write_table(make: Callable[[], Table], outputs: list[str], caption: str, notice: str) -> None:
    table = make()
    for output in outputs:
        if output.endswith(".html"):  # For the report, which shows caption and notice itself.
            tables.write_table(table, output)
        else:
            tables.write_table(table, output, caption=caption, notice=notice)
