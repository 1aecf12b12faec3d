"""Fronts, and S during a run."""

import numpy as np

from mokp.exhibits.charts import draw_curves
from mokp.exhibits.style import new_figure, shared_legend
from mokp.exhibits.types import Plot
from mokp.indicators.hypervolume import history_is_estimate
from mokp.runs.run import History
from mokp.studies.context import Context
from mokp.studies.kurmann.settings import Settings
from mokp.studies.median_runs import draw_runs, median_runs, runs_frame
from mokp.studies.originals import shape


def fronts(context: Context[Settings]) -> Plot:
    instance = context.settings.first
    runs = median_runs(context, context.labels(instance), instance)
    figure, (whole, apart) = new_figure(2, height=7.6, height_ratios=[4, 3])
    draw_runs(whole, apart, runs, context.reference(instance))
    shared_legend(figure, columns=5)
    return Plot(figure, runs_frame(runs))


def fig4_4(context: Context[Settings]) -> Plot:
    instances, keys = context.settings.instances, ["instance", "label", "evaluations"]
    medians = context.measure("histories").groupby(keys, sort=False)["S"].median().reset_index()
    estimated = {name: _is_estimated(name) for name in instances}
    figure, axes = new_figure(len(instances), height=2.6 * len(instances) + 0.4, squeeze=False)
    for name, ax in zip(instances, axes.flat, strict=True):
        methods = medians[medians["instance"] == name].groupby("label", sort=False)
        draw_curves(ax, {label: (rows["evaluations"], rows["S"]) for label, rows in methods})
        ax.set(title=name, ylabel="Median S (estimate)" if estimated[name] else "Median S")
        ax.set_xlim(left=0)
        ax.xaxis.set_major_formatter("{x:,.0f}")
        ax.ticklabel_format(axis="y", useMathText=True)
    ax.set_xlabel("Evaluations")
    shared_legend(figure, columns=7)
    return Plot(figure, medians.assign(S_is_estimate=medians["instance"].map(estimated)))


def _is_estimated(instance: str) -> bool:
    """That depends on the number of objectives alone, so an empty history tells."""
    none = np.zeros(0, np.int64)
    return history_is_estimate(History(none, none.reshape(0, shape(instance)[0]), none, none))
