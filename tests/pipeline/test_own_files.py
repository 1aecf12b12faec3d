"""Which changes rerun a user's own entry."""

import pytest

from mokp.pipeline import own_files

FILES = {
    "entry.py": "import helper\ndef search():\n    from tools.moves import step\n    import yaml",
    "helper.py": "import deeper",
    "deeper.py": "RATE = 1",
    "tools/moves.py": "from . import rates",
    "tools/rates.py": "RATE = 2",
    "data/part/table.txt": "3",
    "data/__pycache__/left.pyc": "4",
    "unrelated.py": "RATE = 5",
}


@pytest.fixture
def fingerprint(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    return lambda: own_files.fingerprint((str(tmp_path / "entry.py"), str(tmp_path / "data")))


@pytest.mark.parametrize("name", FILES)
def test_what_it_imports_or_depends_on_counts(fingerprint, tmp_path, name):
    before = fingerprint()
    (tmp_path / name).write_text(FILES[name] + "\nEDITED = True")
    assert (fingerprint() == before) == (name in ("unrelated.py", "data/__pycache__/left.pyc"))


def test_the_version_of_a_library_counts(fingerprint, monkeypatch):
    before = fingerprint()
    monkeypatch.setattr(own_files, "version", lambda name: "0" if name == "PyYAML" else None)
    assert fingerprint() == before | {"yaml": "0"} != before
