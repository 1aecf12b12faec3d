"""What a user can state about a file of fronts."""

from collections.abc import Sequence
from dataclasses import dataclass

from mokp.errors import unknown_name

CONVENTIONS = ("profit", "negated", "left-out")

Columns = str | int | Sequence[str | int] | None


@dataclass(frozen=True)
class FrontLayout:
    """How to read fronts, where their file does not show it. What is not stated is worked out.

    Parameters
    ----------
    convention
        What a value means: the packed "profit", that profit "negated", or the profit "left-out" of
        the knapsack; or one for each objective, as "profit,negated".
    run_column, objective_columns
        By name or by number from 1, as a list or as text with commas. `run_column="none"` says that
        no column, and no count in a title, tells runs apart.
    """

    convention: str | None = None
    run_column: Columns = None
    objective_columns: Columns = None

    def __post_init__(self) -> None:
        for convention in listed(self.convention):
            if convention not in CONVENTIONS:
                raise unknown_name("convention", convention, CONVENTIONS)

    @property
    def no_run_column(self) -> bool:
        return listed(self.run_column) == ["none"]


def listed(columns: Columns) -> list[str]:
    if columns is None:
        return []
    parts = str(columns).split(",") if isinstance(columns, str | int) else columns
    return [str(part).strip() for part in parts]
