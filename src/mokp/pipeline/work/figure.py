"""Writing a figure as pictures, and the numbers that it plots."""

from collections.abc import Callable

from mokp.exhibits.style import save_figure
from mokp.exhibits.tables import write_table
from mokp.exhibits.types import Plot, Table


def write_figure(make: Callable[[], Plot], outputs: list[str], notice: str) -> None:
    plot = make()
    for output in outputs:
        if not output.endswith(".csv"):
            save_figure(plot.figure, output, notice=notice)
        elif plot.data is not None:
            write_table(Table(plot.data), output, notice=notice)
        else:
            raise ValueError('this plot has no numbers: declare it as a "diagram"')
