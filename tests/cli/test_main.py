import os
import subprocess
import sys
from pathlib import Path

import numba
import pytest

from mokp import load
from mokp.algorithms import ALGORITHMS
from mokp.cli import COMMANDS
from mokp.cli.compiling import announce_compiling

MOKP = [sys.executable, "-m", "mokp"]


def test_help_imports_no_heavy_library():
    shown = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "mokp", "--help"], capture_output=True, text=True
    )
    assert all(name in shown.stdout for name in COMMANDS)
    assert "click" in shown.stderr and "numpy" not in shown.stderr


@pytest.mark.parametrize(("quiet", "notices"), [(False, 1), (True, 0)])
def test_compiling_is_announced_once_and_only_when_it_happens(capsys, quiet, notices):
    double = numba.njit(lambda x: 2 * x)
    for expected in (notices, 0):
        with announce_compiling(quiet):
            assert (double(1), double(1.5)) == (2, 3)
        assert capsys.readouterr().err.count("compiling") == expected


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_help(cli, name):
    status, out, _ = cli(name, "--help")
    assert status == 0 and out.startswith(f"Usage: mokp {name}")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("scor", "'score'"),
        ("--verbose", "--verbose"),
        ("instance", "INSTANCE"),
        ("instance 2-501", "'2-500'"),
        ("instance absent.csv", "absent.csv: No such file"),
        ("instance .", "directory"),
        ("instance 2-100 --format xml", "zitzler"),
        ("instance 2-100 -o .", "it is a folder"),
        ("instance 2-100 -o /dev/full", "No space left"),
        ("algorithms nsga", "'nsga2'"),
        ("run nsga 2-100", "'nsga2'"),
        ("run paes 2-100 --set archiv=3", "'archive'"),
        ("run paes 2-100 --set seed=3", "parameter 'seed'"),
        ("run paes 2-100 --set archive", "key=value"),
        ("run paes 2-100 --set archive=[", "not a YAML value"),
        ("run paes 2-100 --set archive=-1", "archive is -1"),
        ("run paes 2-100 --seeds 5-1", "1-30"),
        ("run paes 2-100 --seeds 1-3,2", "seed 2 twice"),
        ("run paes 2-100 --seeds 1-99999999999", "limit"),
        ("run paes 2-100 --evaluations 1.5", "whole number"),
        ("run paes 2-100 --evaluations 0", "from 1"),
        ("run paes 2-100 --evaluations 1e14 -o /dev/null/fronts", "not a folder"),
        ("run paes 2-100 -o same --packings ./same", "overwritten"),
        ("score fronts.txt", "--instance"),
    ],
)
def test_bad_input_gets_one_line(cli, arguments, cause):
    status, out, err = cli(*arguments.split())
    assert status != 0 and not out
    assert err.count("\n") == 1 and cause in err


def test_instance_goes_to_standard_output_or_a_file(cli):
    printed = cli("instance", "kn100.3").out
    assert cli("instance", "3-100", "-o", "new/copy.txt") == (0, "", "")
    assert Path("new/copy.txt").read_text() == printed
    assert cli("instance", "3-100", "-o", "/dev/stdout").out == printed
    assert load("new/copy.txt").digest == load("3-100").digest


def test_a_closed_pipe_is_quiet():
    reading, writing = os.pipe()
    os.close(reading)
    ended = subprocess.run([*MOKP, "instance", "2-100"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (ended.returncode, ended.stderr) == (141, b"")


def test_an_instance_can_come_through_a_pipe():
    ended = subprocess.run([*MOKP, "instance", "-"], input=b"1 2\n5\n4 2 3\n", capture_output=True)
    assert b"(2 knapsacks, 1 items)" in ended.stdout


def test_algorithms_are_listed_with_papers_and_parameters(cli):
    listing = cli("algorithms").out
    assert all(f"{name}: " in listing and a.paper in listing for name, a in ALGORITHMS.items())
    one = cli("algorithms", "nsga2").out
    assert "alpha_mode=" in one and "paes" not in one
