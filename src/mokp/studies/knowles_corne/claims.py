"""The paper's claims. Those that it makes with the statistic [a, b] are judged by that."""

from collections.abc import Iterable, Iterator

import pandas as pd

from mokp.exhibits.claims import Check, Claim, equivalent, judge, observed
from mokp.indicators.coverage import coverage
from mokp.studies.context import Context
from mokp.studies.knowles_corne.comparison import lead, measured_cells, published_cells
from mokp.studies.knowles_corne.design import Contender, Settings
from mokp.studies.knowles_corne.surfaces import by_label
from mokp.studies.originals import shape

# "Very similar levels of performance": about 1% in each of the two profits.
_CLOSE_IN_S = 0.02
_LARGEST = "2-750"
_OBJECTIVES, _ITEMS = 0, 1

Statement = tuple[str, str, str, list[Check]]


def claims(context: Context[Settings]) -> list[Claim]:
    """A claim is left out if none of its instances was run."""
    statements = list(_on_figure_5(context))
    if context.settings.two_objective_instances:
        statements += _on_figure_4(context)
    return [
        judge(id, claim, paper, *applicable)
        for id, claim, paper, checks in statements
        if (applicable := [check for check in checks if check.outcomes])
    ]


def _on_figure_5(context: Context[Settings]) -> Iterator[Statement]:
    block, attainments = context.settings, context.measure("attainments")
    m_paes, so_5, paper = block.m_paes, block.so_5, lead(published_cells(block))
    leads = lead(measured_cells(block, attainments))

    def lost_to(rival: Contender) -> list[str]:
        return [instance for instance in block.instances if paper[instance, rival.label] < 0]

    for id, rival in [("KC1", block.paes), ("KC2", block.spea_zt)]:
        checks = [_beats(attainments, m_paes, rival, block.instances)]
        yield id, f"M-PAES beats {rival.label}", "on all nine instances", checks

    lost = lost_to(block.spea_kc)
    won = [instance for instance in block.instances if instance not in lost]
    yield (
        "KC3",
        "M-PAES beats SPEA(KC) everywhere but on 4-250",
        "SPEA(KC) wins on 4-250 alone, by a small margin",
        [
            _beats(attainments, m_paes, block.spea_kc, won),
            _beats(attainments, block.spea_kc, m_paes, lost),
        ],
    )
    yield (
        "KC4",
        f"{so_5.label} beats M-PAES on the small instances with many objectives",
        "on 4-250 and 4-500; its table adds 3-250",
        [_beats(attainments, so_5, m_paes, lost_to(so_5))],
    )
    yield (
        "KC5",
        "M-PAES's lead grows with the items",
        "for every number of objectives",
        [_grows(leads, rival) for rival in block.rivals],
    )
    yield (
        "KC6",
        f"M-PAES's lead over SPEA(KC) and {so_5.label} shrinks with the objectives",
        "both gain on M-PAES as objectives are added",
        [_shrinks(leads, rival) for rival in (block.spea_kc, so_5)],
    )


def _on_figure_4(context: Context[Settings]) -> Iterator[Statement]:
    block, corners = context.settings, context.measure("surfaces")
    instances = block.two_objective_instances
    yield (
        "KC7",
        "With two objectives SPEA(KC) beats SPEA(ZT)",
        "on all three instances",
        [_beats(context.measure("attainments"), block.spea_kc, block.spea_zt, instances)],
    )
    volumes = dict(iter(context.measure("volumes").groupby(["instance", "label"])["S"]))
    pairs = {
        name: (volumes[name, block.paes.label], volumes[name, block.spea_zt.label])
        for name in instances
    }
    yield (
        "KC8",
        "With two objectives (1+1)-PAES is close to SPEA(ZT)",
        "very similar on all three instances",
        [equivalent("S of (1+1)-PAES and SPEA(ZT)", pairs, _CLOSE_IN_S, relative=True)],
    )
    smaller = [name for name in instances if name != _LARGEST]
    yield (
        "KC9",
        f"On {_LARGEST} no median surface passes M-PAES's; on the smaller two, "
        f"{block.so_5.label} and SPEA(KC) reach further at the ends",
        "read from its Figure 4",
        [
            *([_unpassed(corners, block)] if _LARGEST in instances else []),
            *(
                _reaches_further(corners, block, one, smaller)
                for one in (block.so_5, block.spea_kc)
            ),
        ],
    )


def _beats(
    attainments: pd.DataFrame, winner: Contender, loser: Contender, instances: Iterable[str]
) -> Check:
    statistics = attainments.set_index(["instance", "label", "other"])
    outcomes = {}
    for instance in instances:
        a, b = statistics.loc[(instance, winner.label, loser.label), ["a", "b"]]
        outcomes[instance] = a > b, f"[{a:.1f}, {b:.1f}]"
    rule = "a > b, the percentages of rays won by the paper's Mann-Whitney tests at 5%"
    return observed(f"{winner.label} against {loser.label}", rule, outcomes)


def _series(leads: pd.Series, rival: Contender, fixed: int) -> Iterator[tuple[str, list[float]]]:
    """The leads over a rival, on instances that share their objectives or their items."""
    against = leads.xs(rival.label, level="rival")
    ordered = against[sorted(against.index, key=shape)]
    for size, series in ordered.groupby(lambda instance: shape(instance)[fixed]):
        if len(series) > 1:
            yield f"{size} {'items' if fixed == _ITEMS else 'objectives'}", list(series)


def _grows(leads: pd.Series, rival: Contender) -> Check:
    outcomes = {
        case: (series[-1] > series[0] or min(series) == 100, _chain(series))
        for case, series in _series(leads, rival, _OBJECTIVES)
    }
    rule = "a − b is larger with the most items than with the fewest, or is 100 throughout"
    return observed(f"Lead over {rival.label}", rule, outcomes)


def _shrinks(leads: pd.Series, rival: Contender) -> Check:
    outcomes = {
        case: (series[-1] < series[0], _chain(series))
        for case, series in _series(leads, rival, _ITEMS)
    }
    rule = "a − b is smaller with the most objectives than with the fewest"
    return observed(f"Lead over {rival.label}", rule, outcomes)


def _chain(series: list[float]) -> str:
    return " → ".join(f"{value:.1f}" for value in series)


def _unpassed(corners: pd.DataFrame, block: Settings) -> Check:
    surfaces = by_label(corners, _LARGEST)
    own = surfaces.pop(block.m_paes.label)
    shares = {label: coverage(surface, own) for label, surface in surfaces.items()}
    outcomes = {label: (share == 0, f"{share:.1%}") for label, share in shares.items()}
    rule = "the rival's median surface covers none of its corners"
    return observed(f"Covered part of M-PAES's surface on {_LARGEST}", rule, outcomes)


def _reaches_further(
    corners: pd.DataFrame, block: Settings, rival: Contender, instances: Iterable[str]
) -> Check:
    outcomes = {}
    for instance in instances:
        surfaces = by_label(corners, instance)
        beyond = surfaces[rival.label].max(axis=0) - surfaces[block.m_paes.label].max(axis=0)
        outcomes[instance] = (beyond > 0).all(), " and ".join(f"{end:+.0f}" for end in beyond)
    rule = "its median surface has the larger maximum in both profits"
    return observed(f"Ends of {rival.label} beyond M-PAES's", rule, outcomes)
