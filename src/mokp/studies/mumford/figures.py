"""Figures 2, 5 and 6."""

import pandas as pd

from mokp.exhibits.charts import box_plot
from mokp.exhibits.fronts import draw_distances, draw_fronts, fronts_frame
from mokp.exhibits.palette import RED, Style, style_of
from mokp.exhibits.style import new_figure, shared_legend
from mokp.exhibits.types import Plot
from mokp.studies.framework.context import Context
from mokp.studies.framework.median_runs import draw_runs, median_runs, runs_frame
from mokp.studies.mumford.evidence import percentages, sizes_of
from mokp.studies.mumford.settings import RIVALS, SIMPLIFIED, Settings

_STAGES = {"After stage one": Style(RED, "o"), "After stage two": style_of("HISAM")}


def fig2(context: Context[Settings]) -> Plot:
    instance, frames = context.settings.first, []
    reference = context.reference(instance)
    runs = median_runs(context, [SIMPLIFIED, "HISAM"], instance)
    figure, axes = new_figure(2, 2, height=6.4, sharex="row", sharey="row", height_ratios=[4, 3])
    for (whole, apart), (label, run), then in zip(
        axes.T, runs.items(), ["one SEAMO2", "a hierarchy"], strict=True
    ):
        assert run.snapshots is not None
        stages = dict(zip(_STAGES, [run.snapshots[0], run.objectives], strict=True))
        draw_fronts(whole, stages, reference, looks=_STAGES)
        draw_distances(apart, stages, reference, looks=_STAGES)
        count = sizes_of(context.experiment(label, instance)).subpopulations
        whole.set_title(f"{count} subpopulations, then {then}")
        frames.append(fronts_frame(stages, experiment=label, seed=run.seed))
    for ax in axes[:, 1]:
        ax.set_ylabel("")
    shared_legend(figure)
    return Plot(figure, pd.concat(frames))


def fig5(context: Context[Settings]) -> Plot:
    instances, frames = context.settings.two_objective, []
    figure, axes = new_figure(len(instances), 2, height=3.1 * len(instances) + 0.4, squeeze=False)
    for instance, (whole, apart) in zip(instances, axes, strict=True):
        # SEAMO2's short front is drawn last, or the others would hide it.
        runs = median_runs(context, ["MOGLS", "HISAM", "SEAMO2"], instance)
        draw_runs(whole, apart, runs, context.reference(instance))
        whole.set_title(instance)
        apart.set_title(instance)
        frames.append(runs_frame(runs))
    shared_legend(figure)
    return Plot(figure, pd.concat(frames))


def fig6(context: Context[Settings]) -> Plot:
    instances, runs = context.settings.instances, percentages(context)
    runs = runs.loc[runs["label"].isin(RIVALS), ["instance", "label", "seed", "S_percent"]]
    samples = runs.groupby(["instance", "label"])["S_percent"]
    figure, axes = new_figure(2, len(instances), height=5.4, squeeze=False)
    for row, labels in zip(axes, [RIVALS, ("HISAM", "MOGLS")], strict=True):
        for ax, name in zip(row, instances, strict=True):
            box_plot(ax, {label: samples.get_group((name, label)) for label in labels})
            ax.set_title(name)
        row[0].set_ylabel("S (% of the ideal box)")
    return Plot(figure, runs)
