"""The estimate of the time left."""

from types import SimpleNamespace

from mokp.pipeline import progress
from mokp.pipeline.jobs import Job

PLAN = SimpleNamespace(priority=lambda job: 0, study_of=lambda job: "toy")


def search(family, evaluations):
    compiled = [f"results/paper/compiled/{family}.done"]
    return Job("search", family, [], step="search", evaluations=evaluations, compiled=compiled)


def test_a_slow_machine_raises_the_estimate_for_a_family_that_has_not_run(monkeypatch, capsys):
    first, second = search("nsga2", 178_000_000), search("mogls", 59_000_000)  # 90 s and 178 s.
    clock = SimpleNamespace(now=0)
    monkeypatch.setattr(progress, "monotonic", lambda: clock.now)
    line = progress.Progress(PLAN, [first, second], cores=1)
    assert "about 5 min left" in capsys.readouterr().err

    line.start(first)
    clock.now = 330  # With the guess's own 30 s, that is 360 s for 120: three times as slow.
    line.finish(first)
    line.close()
    assert "about 9 min left" in capsys.readouterr().err
