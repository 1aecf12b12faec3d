"""The set-up, the comparison with the paper, and each claim's rule on made-up numbers."""

from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml

import mokp
from mokp.algorithms import default_evaluations, resolve
from mokp.studies.knowles_corne import Settings, study, tables
from mokp.studies.knowles_corne.claims import claims
from mokp.studies.knowles_corne.comparison import published_cells

RAW = yaml.safe_load((Path(__file__).parents[2] / "config.yaml").read_text("utf-8"))
RAW = {key: value for key, value in RAW["knowles_corne"].items() if key != "at_scale"}
BLOCK = Settings(**RAW)
M_PAES, PAES, ZT, KC, SO_5 = (contender.label for contender in BLOCK.contenders)


def made_up(cells=(), block=BLOCK, paes_volume=100, ends=12, middle=7):
    """A context in which all is as the paper says, but for the changes asked for."""
    statistics = {
        (name, M_PAES, rival): tuple(pair)
        for (name, rival), pair in published_cells(block).iterrows()
    }
    statistics |= {(name, KC, ZT): (90, 0) for name in block.instances} | dict(cells)
    rows = [(*key, a, b) for key, (a, b) in statistics.items()]
    rows += [(name, other, label, b, a) for name, label, other, a, b in rows]
    volumes = [
        (name, label, mean + noise)
        for name in block.two_objective_instances
        for label, mean in [(PAES, paes_volume), (ZT, 100)]
        for noise in np.linspace(-0.5, 0.5, 10)
    ]
    wide = [(1, ends), (middle, middle), (12, 1)]
    surfaces = {M_PAES: [(4, 10), (8, 8), (10, 4)], PAES: [(5, 5)], ZT: [(5, 5)]}
    corners = [
        (name, label, *corner)
        for name in block.two_objective_instances
        for label, surface in (surfaces | {KC: wide, SO_5: wide}).items()
        for corner in surface
    ]
    measures = {
        "attainments": pd.DataFrame(rows, columns=["instance", "label", "other", "a", "b"]),
        "volumes": pd.DataFrame(volumes, columns=["instance", "label", "S"]),
        "surfaces": pd.DataFrame(corners, columns=["instance", "label", "f1", "f2"]),
    }
    return SimpleNamespace(settings=block, measure=measures.get, measures=measures)


def verdicts(context):
    return {claim.id: claim.verdict for claim in claims(context)}


def everywhere(label, other, pair):
    return {(name, label, other): pair for name in BLOCK.instances}


def test_the_experiments_are_the_defaults_so_that_other_studies_share_them():
    experiments = study(BLOCK).experiments
    assert len(experiments) == 45
    for each in experiments:
        name, instance, budget = each.algorithm, mokp.load(each.instance), each.evaluations
        assert budget == default_evaluations(name, instance)
        assert resolve(name, instance, budget, each.parameters) == resolve(
            name, instance, budget, {}
        )


def test_so_5_is_one_seed_on_a_hundred_budgets_and_says_so_everywhere():
    assert SO_5 == "SO-5 (1 seed, 100× budget)"
    declared = study(BLOCK)
    on_one = {each.label: each for each in declared.experiments if each.instance == "3-500"}
    assert (on_one[SO_5].seeds, on_one[SO_5].evaluations) == (1, 100 * on_one[M_PAES].evaluations)
    text = repr([claims(made_up()), declared.exhibits, tables.fig5(made_up()).frame.to_csv()])
    assert text.count("SO-5") == text.count(SO_5) > 0


def test_an_instance_outside_the_paper_is_refused():
    with pytest.raises(ValueError, match="nine instances"):
        Settings(**RAW | {"instances": ["2-100"]})


def test_figure_5_counts_winners_and_differences():
    # The paper has [100, 0] in both cells. A draw is not its winner either.
    context = made_up({("2-500", M_PAES, PAES): (10, 54), ("4-750", M_PAES, ZT): (28, 28)})
    table = tables.fig5(context)
    assert len(table.frame) == 36
    assert table.frame.loc[("2-500", PAES)].tolist() == [10, 54, 100, 0, False, 72]
    assert "34 of 36" in table.notes[0]
    assert f"{(72 + 50) / 36:.1f} points" in table.notes[0]


def test_the_rays_from_the_origin_are_compared_with_ours_and_with_the_paper():
    context = made_up({("2-500", M_PAES, PAES): (64, 0)})
    moved = made_up({("2-500", M_PAES, PAES): (28, 72)})
    context.measures["attainments_from_origin"] = moved.measure("attainments")
    assert tables.fig5_origin(context).frame["difference"].sum() == 54
    parts = tables.fig5_agreement(context).frame.set_index("part")
    assert parts.loc["all"].tolist() == [36, 36, 35, 0.5, 2]
    assert parts.loc["other instances"].tolist() == [20, 20, 20, 0, 0]


def test_the_papers_own_table_passes_every_rule():
    assert verdicts(made_up()) == {f"KC{number}": "reproduced" for number in range(1, 10)}


@pytest.mark.parametrize(
    ("claim", "changes", "verdict"),
    [
        ("KC1", {"cells": everywhere(M_PAES, PAES, (20, 20))}, "not reproduced"),
        ("KC2", {"cells": {("3-500", M_PAES, ZT): (10, 20)}}, "partly"),
        ("KC3", {"cells": everywhere(M_PAES, KC, (90, 0))}, "partly"),
        ("KC4", {"cells": everywhere(M_PAES, SO_5, (60, 40))}, "not reproduced"),
        ("KC5", {"cells": everywhere(M_PAES, KC, (90, 0))}, "partly"),
        (
            "KC6",
            {"cells": everywhere(M_PAES, KC, (9, 0)) | everywhere(M_PAES, SO_5, (9, 0))},
            "not reproduced",
        ),
        ("KC7", {"cells": everywhere(KC, ZT, (0, 90))}, "not reproduced"),
        ("KC8", {"paes_volume": 97}, "not reproduced"),
        ("KC8", {"paes_volume": 103}, "not reproduced"),
        ("KC9", {"ends": 9}, "partly"),
        ("KC9", {"middle": 9}, "partly"),
    ],
)
def test_each_rule_can_fail(claim, changes, verdict):
    assert verdicts(made_up(**changes))[claim] == verdict


def test_claims_without_an_instance_are_left_out():
    context = made_up(block=Settings(**RAW | {"instances": ["3-750"]}))
    assert list(verdicts(context)) == ["KC1", "KC2", "KC3"]
