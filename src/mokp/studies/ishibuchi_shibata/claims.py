"""The paper's claims. A bias is tested at its strongest, against no bias."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd
from numpy.typing import NDArray

from mokp.exhibits.claims import Check, Claim, Pairs, greater, judge, less, observed
from mokp.studies.context import Context
from mokp.studies.ishibuchi_shibata.design import INDICATORS, UNBIASED, Bias, Mating, Settings
from mokp.studies.ishibuchi_shibata.means import grid_means
from mokp.studies.originals import shape

# "Very similar" results: the least rank correlation between two instances' grids.
_ALIKE = 0.8
# Convergence "not seriously deteriorated": the most by which GD may exceed plain NSGA-II's.
_LITTLE_COST = 0.25
# The paper's text rests on its 500-item figures, and has exceptions in one of them.
_ITEMS_SHOWN, _EXCEPTIONAL = 500, "2-500"


@dataclass(frozen=True)
class _Samples:
    """An instance's scores, a value for each run."""

    instance: str
    scores: pd.DataFrame

    def of(self, indicator: str, mating: Mating) -> NDArray:
        rows = (self.scores["instance"] == self.instance) & (self.scores["label"] == mating.label)
        return self.scores.loc[rows, indicator].to_numpy()

    def pairs(self, indicator: str, cases: Mapping[str, tuple[Mating, Mating]]) -> Pairs:
        return {
            case: (self.of(indicator, one), self.of(indicator, other))
            for case, (one, other) in cases.items()
        }


def claims(context: Context[Settings]) -> list[Claim]:
    block, scores = context.settings, context.measure("scores")
    names = [name for name in block.instances if shape(name)[1] == _ITEMS_SHOWN] or block.instances
    shown = [_Samples(name, scores) for name in names]
    traced = _Samples(block.traced_instance, scores)
    return [
        _extreme_parents(block, shown),
        _similar_mates(block, shown),
        *_sizes_alike(block, scores),
        _wider_fronts(block, traced),
        *_schedules(block, traced),
    ]


def _extreme_parents(block: Settings, shown: list[_Samples]) -> Claim:
    cases = {
        f"β = {beta}": (Mating(block.dissimilar, beta), Mating(UNBIASED, beta))
        for beta in block.biases
    }
    subject = f"α = {block.dissimilar} against α = 1"
    checks = [
        greater(f"Spread on {each.instance}, {subject}", each.pairs("spread", cases))
        for each in shown
    ]
    paper = "clear in its Figure 6, on 2-500 and 3-500"
    return judge("IS1", "Extreme first parents widen the spread", paper, *checks)


def _similar_mates(block: Settings, shown: list[_Samples]) -> Claim:
    def pairs(samples: _Samples, alphas: list[Bias]) -> Pairs:
        cases = {f"α = {a}": (Mating(a, block.similar), Mating(a, UNBIASED)) for a in alphas}
        return samples.pairs("GD", cases)

    checks: list[Check] = []
    for each in shown:
        subject = f"GD on {each.instance}, β = {block.similar} against β = 1"
        if each.instance == _EXCEPTIONAL:
            alphas = [alpha for alpha in block.biases if alpha.mode != "similar"]
            checks.append(less(subject, pairs(each, alphas)))
            exception = f"The exception, higher GD on {each.instance}"
            checks.append(greater(exception, pairs(each, [block.similar])))
        else:
            checks.append(less(subject, pairs(each, block.biases)))
    claim = f"Similar mates lower GD, except with central first parents on {_EXCEPTIONAL}"
    return judge("IS2", claim, "shown in its Figure 4, on 2-500 and 3-500", *checks)


def _sizes_alike(block: Settings, scores: pd.DataFrame) -> list[Claim]:
    """The claim, if both sizes were run."""
    means, outcomes = grid_means(block, scores), {}
    for small in block.instances:
        large = f"{shape(small)[0]}-{_ITEMS_SHOWN}"
        if shape(small)[1] == 250 and large in block.instances:
            correlations = means.loc[small].rank().corrwith(means.loc[large].rank())
            for indicator, rho in correlations.items():
                case = f"{INDICATORS[indicator]}, {small} and {large}"
                outcomes[case] = rho >= _ALIKE, f"ρ = {rho:.2f}"
    rule = f"Spearman's rank correlation is at least {_ALIKE}"
    check = observed(f"Means of the {len(block.grid)} settings", rule, outcomes)
    claim = "The 250-item instances behave like the 500-item ones"
    return [judge("IS3", claim, "very similar; not shown", check)] if outcomes else []


def _wider_fronts(block: Settings, traced: _Samples) -> Claim:
    plain, far_mates, _, widening = block.examples
    steps = {
        f"β = {block.dissimilar} against plain": (far_mates, plain),
        f"{widening.label} against that": (widening, far_mates),
    }
    limit = 1 + _LITTLE_COST
    cost = {widening.label: (traced.of("GD", widening), limit * traced.of("GD", plain))}
    return judge(
        "IS4",
        f"β = {block.dissimilar} widens plain NSGA-II's front; {widening.label} widens it more, "
        "at little cost in GD",
        "single runs on 2-500, in its Figure 7",
        greater(f"Spread on {traced.instance}", traced.pairs("spread", steps)),
        less(f"GD against {limit:g} times plain NSGA-II's", cost),
    )


def _schedules(block: Settings, traced: _Samples) -> list[Claim]:
    def against_constant(indicator: str, schedule: Mating) -> tuple[str, Pairs]:
        name = INDICATORS[indicator]
        subject = f"Final {name} against the runs that keep α = {schedule.alpha}"
        return subject, traced.pairs(indicator, {traced.instance: (schedule, schedule.constant)})

    up, down = block.schedules
    when, paper = f"at generation {block.switch_generation}", "means on 2-500, in its Figure 9"
    return [
        judge(
            "IS5",
            f"Changing α from 1 to {block.dissimilar} {when} raises the spread",
            paper,
            greater(*against_constant("spread", up)),
        ),
        judge(
            "IS6",
            f"Changing α from {block.dissimilar} to 1 {when} lowers GD and the spread",
            paper,
            less(*against_constant("GD", down)),
            less(*against_constant("spread", down)),
        ),
    ]
