"""Comparing sets of runs without the pipeline: `mokp.compare` and `mokp compare`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pandas as pd

from mokp.comparison.measures import Sets, compare_pairs, score_sets
from mokp.comparison.results import Results
from mokp.comparison.sets import checked_runs
from mokp.comparison.views import VIEWS, View
from mokp.errors import InputError
from mokp.exhibits.tables import to_html, write_table
from mokp.exhibits.types import Plot, Table
from mokp.indicators.attainment import Origin
from mokp.indicators.inputs import FrontSource
from mokp.problem import Instance, load
from mokp.reference import Front, cached_front
from mokp.report.page import Item, Section, render_page


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """Labelled sets of runs on one instance. Each part is computed when it is first asked for."""

    sets: Sets
    instance: Instance
    origin: Origin
    effort: float
    progress: bool

    @cached_property
    def pairs(self) -> pd.DataFrame:
        """A row for each ordered pair: label, other, C, a, b."""
        return compare_pairs(self.sets, self.origin)

    @cached_property
    def scores(self) -> pd.DataFrame:
        """A row for each run: its label, seed and cost, and the columns of `mokp.score`."""
        return score_sets(self.sets, self._reference)

    def html(self) -> str:
        """The league's tables and figures of an instance, as one page that works offline."""
        from mokp.exhibits.style import render

        items = [
            Item(
                view.caption.format(self.instance.name),
                to_html(shown) if isinstance(shown, Table) else render(shown.figure),
            )
            for view, shown in self._exhibits()
        ]
        about = f"GD and D1R are measured against the front of {self._reference.summary}."
        return render_page("A comparison of runs", [Section(self.instance.name, items, about)])

    def save(self, folder: str | Path) -> None:
        """Write each table as CSV, Markdown and LaTeX, and each figure as PNG and PDF."""
        from mokp.exhibits.style import save_figure

        for view, shown in self._exhibits():
            stem, caption = Path(folder) / view.stem, view.caption.format(self.instance.name)
            if isinstance(shown, Table):
                for suffix in (".csv", ".md", ".tex"):
                    write_table(shown, stem.with_suffix(suffix), caption=caption)
            else:
                for suffix in (".png", ".pdf"):
                    save_figure(shown.figure, stem.with_suffix(suffix))

    @cached_property
    def _reference(self) -> Front:
        return cached_front(self.instance, self.effort, self.progress)

    def _exhibits(self) -> Iterator[tuple[View, Table | Plot]]:
        from mokp.comparison import figures, tables  # The pairs alone need no seaborn.

        results = Results(
            self.scores,
            self.pairs,
            own=(),
            fronts=lambda label: [run.objectives for run in self.sets[label]],
            reference=lambda: self._reference,
        )
        for view in VIEWS:
            yield view, getattr(tables if view.kind == "table" else figures, view.stem)(results)


def compare(
    sets: Mapping[str, FrontSource],
    instance: Instance | str | Path,
    *,
    origin: Origin = "worst",
    effort: float = 1.0,
    progress: bool = False,
) -> Comparison:
    """Compare two or more labelled sets: each a path, a run, an array, or a list of those two.

    `origin` is where the rays of [a, b] start, and `effort` limits the reference front.

    >>> instance = Instance([[3, 1], [1, 3]], [[1, 1]], [1])
    >>> compare({"A": [[3, 1], [1, 3]], "B": [[3, 1]]}, instance).pairs.C.tolist()
    [1.0, 0.5]
    """
    if not isinstance(sets, Mapping) or len(sets) < 2:
        raise InputError("a comparison needs two or more sets of runs, each under its label")
    instance = instance if isinstance(instance, Instance) else load(instance)
    runs = {str(label): checked_runs(source, instance, label) for label, source in sets.items()}
    return Comparison(runs, instance, origin, effort, progress)
