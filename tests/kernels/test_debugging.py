"""numba's switches for debugging, and surroundings that differ from the usual."""

import os
import runpy
import subprocess
import sys

import numba
import pytest

from mokp.kernels import jit
from mokp.kernels.jit import kernel

EVERY_KERNEL = """
import numpy as np
import mokp
from mokp.algorithms import ALGORITHMS
from mokp.indicators.attainment import attainment_statistic
from mokp.indicators.coverage import coverage
from mokp.indicators.distance import gd

profits, weights = np.random.default_rng(1).integers(10, 101, (2, 3, 66))
instance = mokp.Instance(profits, weights, weights.sum(axis=1) / 2)
one_per_family = {algorithm.family: name for name, algorithm in ALGORITHMS.items()}.values()
runs = [mokp.run(name, instance, 200, snapshots=[50], record_all=True) for name in one_per_family]
fronts = [run.objectives for run in runs]
results = [(run.packed_solutions.tolist(), run.evaluated.points.tolist()) for run in runs]
results += [coverage(*fronts[:2]), round(gd(*fronts[:2]), 9)]
results += [attainment_statistic(*np.split(np.array([f[:1, :2] for f in fronts[:12]]), 2))]
for objectives, constraints in ((2, 1), (3, 3)):
    small = mokp.Instance(profits[:objectives, :9], weights[:constraints, :9], [250] * constraints)
    results += [mokp.front(small).objectives.tolist()]
print(results)
"""

OUT_OF_BOUNDS = """
import numpy as np
from mokp.kernels.bits import contains
from mokp.kernels.genome import copy_into

long, short = np.zeros(8, np.int64), np.zeros(8, np.int64)[:7]  # So the memory is there.
for call in (
    lambda: contains(short, 7 * 64),
    lambda: copy_into(long, short),
    lambda: copy_into(short, long),
    lambda: copy_into(long, long),
):
    try:
        call()
        print("ran")
    except IndexError:
        print("caught")
"""

FEW_ADDRESSES = """
import resource
import mokp
from mokp.kernels.search import make_search

instance = mokp.load("4-750")
make_search(instance, 1, 1)
in_use = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 2**29,) * 2)
print(len(make_search(instance, 6_300_000, 1, [100]).archive.members))
"""


def python(script, **variables):
    usual = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", script]
    return subprocess.check_output(command, env=usual | variables, text=True)


def test_plain_python_gives_what_the_compiled_code_does(tmp_path, capsys):
    (tmp_path / "script.py").write_text(EVERY_KERNEL)
    runpy.run_path(tmp_path / "script.py")
    assert python(EVERY_KERNEL, NUMBA_DISABLE_JIT="1") == capsys.readouterr().out


def test_bounds_are_checked_when_asked_and_only_then_whatever_is_cached(tmp_path):
    for switch in ("", "NUMBA_BOUNDSCHECK", "", "NUMBA_DISABLE_JIT"):
        asked = {switch: "1"} if switch else {}
        printed = python(OUT_OF_BOUNDS, MOKP_CACHE=str(tmp_path), **asked).split()
        assert printed == ["caught" if switch else "ran"] * 3 + ["ran"], switch


@pytest.mark.skipif(numba.config.DISABLE_JIT, reason="nothing is compiled")
def test_kernels_work_without_the_private_parts_of_numba(monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "mokp.kernels.disk_cache", None)  # Its import now fails.
    monkeypatch.setattr(jit, "_numba_knows", lambda option: False)
    monkeypatch.setattr(jit, "remembered_digest", lambda module: "test")
    double = kernel(lambda number: 2 * number)
    assert kernel(lambda number: double(number) + 1)(20) == 41
    assert caplog.text.count("every process has to compile for itself") == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_a_large_budget_fits_under_a_limit_on_addresses():
    assert 100_000 < int(python(FEW_ADDRESSES)) < 2**29 / 192
