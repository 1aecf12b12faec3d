"""Figures 7 to 9: how runs develop over the generations."""

from collections.abc import Iterable
from itertools import cycle

import pandas as pd
from matplotlib.ticker import LogLocator, NullFormatter, ScalarFormatter
from numpy.typing import NDArray

from mokp.exhibits.fronts import draw_distances, draw_fronts, fronts_frame
from mokp.exhibits.palette import BLUE, GREEN, GREY, ORANGE, RED, SKY, Style
from mokp.exhibits.style import new_figure, shared_legend
from mokp.exhibits.types import Plot
from mokp.runs.run import Run
from mokp.studies.framework.context import Context
from mokp.studies.framework.median_runs import median_runs
from mokp.studies.ishibuchi_shibata.design import Mating, Settings

_UNCHANGED = "Last generation, had α not changed"
_GENERATIONS = Style(ORANGE, "v"), Style(SKY, "^"), Style(RED, "s"), Style(BLUE, "o")
_CURVES = Style(BLUE, "o"), Style(RED, "s"), Style(GREEN, "^"), Style(ORANGE, "D")


def fig7(context: Context[Settings]) -> Plot:
    block = context.settings
    reference, frames = context.reference(block.traced_instance), []
    figure, axes = new_figure(2, 2, height=6.9, sharex=True, sharey=True)
    for ax, letter, mating in zip(axes.flat, "abcd", block.examples, strict=True):
        run = _median_run(context, mating)
        fronts = _by_generation(context, run)
        draw_fronts(ax, fronts, reference, looks=_styles(fronts))
        ax.set_title(f"({letter}) {mating.label}\n(seed {run.seed})")
        ax.label_outer()
        frames.append(fronts_frame(fronts, setting=mating.label, seed=run.seed))
    shared_legend(figure, columns=5)
    return Plot(figure, pd.concat(frames, ignore_index=True))


def fig8(context: Context[Settings]) -> Plot:
    block = context.settings
    reference, frames = context.reference(block.traced_instance), []
    switch = _name(context, block.switch_generation)
    figure, axes = new_figure(2, 2, height=6.6, sharex="row", sharey="row", height_ratios=[4, 3])
    for (whole, apart), letter, schedule in zip(axes.T, "ab", block.schedules, strict=True):
        constant = _median_run(context, schedule.constant)
        runs = context.runs(schedule.label, block.traced_instance)
        run = next(run for run in runs if run.seed == constant.seed)
        fronts = _by_generation(context, run, also=[block.switch_generation])
        styles = {_UNCHANGED: Style(GREY, "X")} | _styles(fronts)
        later = [_UNCHANGED, *list(fronts)[list(fronts).index(switch) :]]
        fronts = {_UNCHANGED: constant.objectives} | fronts
        draw_fronts(whole, fronts, reference, looks=styles)
        whole.set_title(f"({letter}) {schedule.label}\n(seed {run.seed})")
        draw_distances(apart, {name: fronts[name] for name in later}, reference, looks=styles)
        frames.append(fronts_frame(fronts, setting=schedule.label, seed=run.seed))
    for ax in axes[:, 1]:
        ax.set_ylabel("")
    shared_legend(figure, columns=3)
    return Plot(figure, pd.concat(frames, ignore_index=True))


def fig9(context: Context[Settings]) -> Plot:
    block, progress = context.settings, context.measure("progress")
    progress["generation"] = _generation(block, progress["evaluations"])
    means = progress.groupby(["label", "generation"], sort=False)[["GD", "spread"]].mean()
    switch = _at_scale(context, block.switch_generation)
    figure, (gd, spread) = new_figure(1, 2, height=3.7)
    for ax, indicator, letter in [(gd, "GD", "a"), (spread, "spread", "b")]:
        for mating, style in zip(block.curves, _CURVES, strict=True):
            curve = means.loc[mating.label, indicator]
            if mating.later_alpha:
                curve = curve[curve.index >= switch]
            look = {"ls": "--" if mating.later_alpha else "-", "markevery": slice(3, None, 4)}
            ax.plot(curve.index, curve, label=mating.label, **style._asdict(), **look)
        ax.axvline(switch, color="grey", lw=0.8, ls=":", label="α changes")
        ax.set(xlabel="Generation", ylabel=f"Mean {indicator}", xlim=(0, None))
        ax.set_title(f"({letter}) {indicator[0].upper()}{indicator[1:]}")
    gd.set(yscale="log", ylabel="Mean GD (log scale)")
    gd.yaxis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7)))
    gd.yaxis.set_major_formatter(ScalarFormatter())
    gd.yaxis.set_minor_formatter(NullFormatter())
    shared_legend(figure, columns=3)
    return Plot(figure, means.reset_index())


def _median_run(context: Context[Settings], mating: Mating) -> Run:
    return median_runs(context, [mating.label], context.settings.traced_instance)[mating.label]


def _generation(block: Settings, evaluations: NDArray | int) -> NDArray | int:
    """The generation in which a snapshot is taken. The initial population is the first."""
    return -(-evaluations // block.population)


def _evaluations(context: Context[Settings], paper_generation: int) -> int:
    return context.scale.evaluations(paper_generation * context.settings.population)


def _at_scale(context: Context[Settings], paper_generation: int) -> int:
    return int(_generation(context.settings, _evaluations(context, paper_generation)))


def _name(context: Context[Settings], paper_generation: int) -> str:
    return f"Generation {_at_scale(context, paper_generation)}"


def _by_generation(
    context: Context[Settings], run: Run, also: Iterable[int] = ()
) -> dict[str, NDArray]:
    assert run.snapshots is not None
    fronts = dict(zip(run.snapshots.evaluations, run.snapshots, strict=True))
    return {
        _name(context, generation): fronts[_evaluations(context, generation)]
        for generation in sorted({*context.settings.front_generations, *also})
    }


def _styles(generations: Iterable[str]) -> dict[str, Style]:
    return dict(zip(generations, cycle(_GENERATIONS)))
