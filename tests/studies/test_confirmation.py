"""The study from searches to its summary, on Mumford's paper at a tiny scale."""

from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from building import build

import mokp
from mokp.errors import InputError
from mokp.exhibits.tables import read_csv
from mokp.pipeline.plan import Plan
from mokp.studies.confirmation import Settings
from mokp.studies.confirmation.summary import summary
from mokp.studies.framework.context import Scale

RAW = yaml.safe_load((Path(__file__).parents[2] / "config.yaml").read_text("utf-8"))
SUMMARY = "results/smoke/confirmation/summary.csv"


def config(fresh, **changes):
    return RAW | {
        "scale": "smoke",
        "scales": RAW["scales"]
        | {"smoke": {"seeds": 7, "budget": 0.003, "reference_effort": 0.01}},
        "studies": ["mumford", "confirmation"],
        "confirmation": {"first_seed": fresh},
        **changes,
    }


def test_the_fresh_verdicts_are_those_of_a_run_from_that_first_seed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    build(Plan(config(501)), [SUMMARY])
    table = read_csv(SUMMARY).set_index("id")
    seeds = {run.seed for file in Path().rglob("runs/*/*/*.npz") for run in mokp.load_runs(file)}
    assert seeds == {*range(1, 8), *range(501, 508)}
    assert list(table["hangs on the seeds"]) == list(table["verdict"] != table["fresh verdict"])
    assert table["hangs on the seeds"].is_monotonic_decreasing

    for first, prefix in [(1, ""), (501, "fresh ")]:
        for file in [*Path().glob("results/*/measures/mumford/*/*"), *Path().glob("*/*/mumford/*")]:
            file.unlink()
        build(Plan(config(901, first_seed=first)), ["results/smoke/mumford/claims.csv"])
        for kind, effect in [("statements", "ours"), ("conclusions", "effect")]:
            own = read_csv(f"results/smoke/mumford/{kind}.csv").set_index("id").map(str)
            both = table.loc[own.index, [f"{prefix}verdict", f"{prefix}effect"]].map(str)
            assert both.to_numpy().tolist() == own[["verdict", effect]].to_numpy().tolist()
    assert table.loc["MU1a", "effect"] != table.loc["MU1a", "fresh effect"]


def test_seeds_that_the_studies_use_are_not_fresh():
    with pytest.raises(InputError, match="the studies use some of the seeds from 5"):
        summary(SimpleNamespace(scale=Scale("", 30, 1, 1, ""), settings=Settings(first_seed=5)), {})
