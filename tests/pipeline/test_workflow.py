"""Snakemake itself, on the toy study."""

import os
import re
import shutil
import signal
import time
from pathlib import Path

import pytest
from snakemake.api import SnakemakeApi
from snakemake.settings.types import ConfigSettings, ResourceSettings

import mokp
from mokp.pipeline.layout import PROJECT


def test_one_figure_runs_only_its_jobs(published):
    rules = sorted(key.split("/")[0] for key in published.for_one_figure)
    assert rules == ["compile", "figure", "instances", "search"]
    assert sum(key.startswith("search/") for key in published.finished()) == 2


def test_a_second_run_does_nothing(published):
    before = published.finished()
    assert "Nothing to be done" in published.run()
    assert published.finished() == before


def test_the_report_stands_alone_and_keeps_labels_as_text(published):
    page = (published.folder / "results/paper/report.html").read_text()
    assert page.index("The first two are equal") < page.index("Mean S.") < page.index("<img")
    assert "a_b &amp; &lt;i&gt;50%&lt;/i&gt;" in page and "<i>" not in page
    assert all(link.startswith(("#", "data:")) for link in re.findall('(?:src|href)="(.*?)"', page))


@pytest.mark.parametrize(
    ("edited", "rerun", "spared"),
    [
        ("exhibits/style.py", {"figure", "report"}, {"search", "measure", "reference"}),
        ("kernels/grid_archive.py", {"search", "measure", "figure"}, {"reference"}),
    ],
)
def test_an_edit_reruns_what_depends_on_it(published, tmp_path, edited, rerun, spared):
    shutil.copytree(Path(mokp.__file__).parent, tmp_path / "mokp", symlinks=True)
    with (tmp_path / "mokp" / edited).open("a") as file:
        file.write("EDITED = True\n")
    rules = set(re.findall(r"^rule (\w+):", published.run("--dry-run", source=tmp_path), re.M))
    assert rerun <= rules
    assert not spared & rules


def test_a_killed_run_in_other_batches_resumes_to_the_same_results(published, clone, config):
    second = clone(config | {"evaluations_per_job": 1})
    for kind in ("results", "figures"):
        shutil.copytree(published.folder / kind / "published", second.folder / kind / "published")
    process = second.start()
    while not list(second.folder.glob("results/paper/runs/*/*/[!.]*.npz")):
        assert process.poll() is None, process.stdout.read()
        time.sleep(0.01)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    assert len(second.finished()) < len(published.finished())

    # The digests cover every front and packing, and the rest are the tables and the figure.
    assert "toy: 5 of 5 files agree" in second.run("verify")
    assert sum(key.startswith("search/") for key in second.finished()) == 5
    assert "check/toy/2-100" in second.finished()


def test_a_misspelt_key_is_refused_before_any_work(clone, config):
    fresh = clone(config)
    output = fresh.run("--config", "sedes=3", fails=True)
    assert "error: unknown config key 'sedes'; the nearest valid name is 'seeds'" in output
    assert "Traceback" not in output
    assert not (fresh.folder / "results").exists()


def test_every_rule_has_a_log_memory_and_run_time(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with SnakemakeApi() as api:
        workflow = api.workflow(
            ResourceSettings(cores=1),
            ConfigSettings(config={"scale": "smoke"}),  # Which has the bundles' rules too.
            snakefile=PROJECT / "Snakefile",
        )
        rules = [rule for rule in workflow._workflow.rules if not rule.norun]
    assert {"search", "publish", "measure_bundle_league"} <= {rule.name for rule in rules}
    for rule in rules:
        assert rule.log and {"mem_mb", "runtime"} <= set(rule.resources.keys()), rule.name
