"""The import paths that the released manuals name, and those that their example study uses."""

import subprocess
import sys
from dataclasses import replace
from pkgutil import resolve_name

import pytest

import mokp
from mokp.exhibits.claims import Check, Outcome, judge

NAMES = """
BudgetSpent Comparison Evaluator Front InputError Instance Run compare front load load_runs
read_fronts run run_function save_runs score exhibits.claims indicators.significance
indicators.attainment.attainment_statistic indicators.coverage.coverage
indicators.hypervolume.hypervolume pipeline.plan pipeline.worker reference.bounds.unattainable
reference.cached_front reference.load_front reference.save_front studies.measures
studies.settings.Settings studies.settings.Variant studies.measures.scores studies.study.Study
studies.experiment.Outside studies.context.Context verdicts.write_verdicts __version__
"""


@pytest.mark.parametrize("name", NAMES.split())
def test_a_released_name_is_still_there(name):
    assert resolve_name(f"mokp.{name}")


def test_an_indicator_is_a_function_and_a_module_from_its_first_import():
    program = "from mokp.indicators import spread; print(spread([[1]]), spread.spread([[1]]))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "0.0 0.0\n"


def test_a_check_is_still_made_and_read_as_it_was():
    check = Check("S", "is high", {"2-100": Outcome(True, "it is")})
    assert [tuple(outcome) for outcome in check.outcomes.values()] == [(True, "it is")]
    assert judge("X1", "", "", check).verdict == "reproduced"


def test_an_instance_can_still_be_copied_with_a_change():
    assert replace(mokp.load("2-100"), name="mine").name == "mine"
