import json
import signal
import subprocess
import sys
from dataclasses import fields, replace
from pathlib import Path

import numpy as np
import pytest

from mokp import InputError, Run, load_runs, save_runs
from mokp.runs import History, store

SOLUTIONS = np.array([[1, 0, 0, 0, 0, 0, 0, 0, 1], [0, 1, 1, 0, 0, 0, 0, 0, 0]], dtype=bool)
PLAIN = Run(
    algorithm="paes",
    instance="café",
    parameters={"mutation_rate": 0.25, "schedule": [{"after": 0.5}]},
    seed=2**63 - 1,
    budget=100,
    evaluations=90,
    cpu_seconds=0.125,
    n_items=9,
    objectives=np.array([[0, 10**15], [300, 7]]),
    packed_solutions=np.packbits(SOLUTIONS, axis=1),
)
HISTORY = History(*map(np.array, ([10, 90], [[5, 5], [300, 7]], [0, 1], [1, 2])))
RUNS = [PLAIN, replace(PLAIN, seed=2, snapshots=HISTORY)]
DECIMAL = replace(HISTORY, points=HISTORY.points / 100)
NEWER_RUNS = [
    replace(PLAIN, evaluated=HISTORY),
    replace(PLAIN, snapshots=HISTORY, evaluated=HISTORY),
    replace(
        PLAIN, objectives=PLAIN.objectives / 100, snapshots=DECIMAL, evaluated=replace(DECIMAL)
    ),
]


def content(value):
    if isinstance(value, Run | History):
        return {field.name: content(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, list):
        return list(map(content, value))
    return (value.dtype, value.tolist()) if isinstance(value, np.ndarray) else value


@pytest.fixture
def path(tmp_path):
    save_runs(tmp_path / "runs.npz", RUNS)
    return tmp_path / "runs.npz"


def test_round_trip(path):
    runs = load_runs(path)
    assert content(runs) == content(RUNS)
    assert np.array_equal(runs[0].solutions, SOLUTIONS)
    assert [front.tolist() for front in runs[1].snapshots] == [[[5, 5]], [[300, 7]]]


def test_a_file_of_version_1_always_opens():
    assert content(load_runs(Path(__file__).with_name("version-1.npz"))) == content(RUNS)


def test_a_file_of_version_2_always_opens():
    assert content(load_runs(Path(__file__).with_name("version-2.npz"))) == content(NEWER_RUNS)


def test_only_runs_that_need_it_are_written_as_version_2(path):
    for run, version in [(RUNS[1], 1), *((run, 2) for run in NEWER_RUNS)]:
        save_runs(path, run)
        assert content(load_runs(path)) == [content(run)]
        with np.load(path) as arrays:
            assert json.loads(arrays["header"].tobytes())["version"] == version


def test_any_parameter_can_be_saved(path):
    given = {"size": np.int64(5), "rates": {np.int8(1): np.ones(2)}, "pair": (np.True_, range(3))}
    save_runs(path, replace(PLAIN, parameters=given, seed=np.int64(1)))
    stored = {"size": 5, "rates": {"1": [1.0, 1.0]}, "pair": [True, "range(0, 3)"]}
    assert load_runs(path)[0].parameters == stored


def test_a_newer_version_is_refused(path, monkeypatch):
    with monkeypatch.context() as future:
        future.setattr(store, "FORMAT_VERSION", 99)
        save_runs(path, NEWER_RUNS)
    with pytest.raises(InputError, match="version 99 needs a newer mokp"):
        load_runs(path)


def test_a_cut_file_is_refused(path):
    data = path.read_bytes()
    for length in range(0, len(data), 37):
        path.write_bytes(data[:length])
        with pytest.raises(InputError, match=r"runs\.npz: "):
            load_runs(path)


def test_damaged_content_is_refused_or_harmless(path):
    data, refused = path.read_bytes(), 0
    for place in range(0, len(data), 7):
        path.write_bytes(data[:place] + bytes([data[place] ^ 0x55]) + data[place + 1 :])
        try:
            assert content(load_runs(path)) == content(RUNS)
        except InputError:
            refused += 1
    assert refused > len(data) / 7 / 2


def test_other_files_are_refused(path):
    np.savez(path, points=np.ones(3))
    with pytest.raises(InputError, match="not a run file"):
        load_runs(path)
    with pytest.raises(InputError, match="No such file"):
        load_runs(path.with_name("absent.npz"))


KILLED_WHILE_WRITING = """
import os, signal, sys, numpy, mokp
def die(file, array):
    file.write(b"PK half a file")
    file.flush()
    os.kill(os.getpid(), signal.SIGKILL)
numpy.lib.format.write_array = die
mokp.save_runs(sys.argv[1], [])
"""


def test_a_killed_write_leaves_the_old_file(path):
    killed = subprocess.run([sys.executable, "-c", KILLED_WHILE_WRITING, path], check=False)
    assert killed.returncode == -signal.SIGKILL
    assert content(load_runs(path)) == content(RUNS)
    assert [file for file in path.parent.iterdir() if not file.name.startswith(".")] == [path]
