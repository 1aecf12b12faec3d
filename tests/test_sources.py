"""Which edits change the digest of a function, on a small package made for the purpose."""

from importlib import invalidate_caches

import pytest

import mokp
from mokp import sources

FILES = {
    "__init__.py": "from mokp.sample.other import unused_here",
    "main.py": '''
"""A module."""
from math import floor as rounded
from pathlib import Path
from mokp.sample import whole
from mokp.sample.lazy import late
from mokp.sample.other import Shape, helper
LIMIT = 1
MAX_SIZE = 16
def job():
    """A function."""
    from mokp.sample.local import imported_inside
    if LIMIT > MAX_SIZE:
        raise ValueError("too many")
    page = Path(__file__).with_name("page.txt")
    return helper(rounded(2)), Shape, getattr(whole, "any"), late, page, "mokp.sample.named:f"
def neighbour():
    return 3
''',
    "other.py": """
import numba.extending
class Shape:
    def area(self):
        return 4
def helper(x):
    return deeper(x)
def deeper(x):
    return x + 5
def unused_here():
    return 6
@numba.extending.overload(deeper)
def compiled_form(x):
    return 7
""",
    "whole.py": "def anything():\n    return 8",
    "local.py": "import mokp.sample.effect\ndef imported_inside():\n    return 9",
    "effect.py": "import os\nVALUE = '10'\nos.environ['SAMPLE'] = VALUE",
    "named.py": "def f():\n    return 11",
    "lazy/__init__.py": "",
    "lazy/__init__.pyi": "from .home import late as late\nfrom .idle import idle as idle",
    "lazy/idle.py": "print(15)",
    "lazy/home.py": "def late():\n    return 12",
    "never.py": "print(13)",
    "page.txt": "14",
}


@pytest.fixture
def digest(tmp_path, monkeypatch):
    monkeypatch.setattr(mokp, "__path__", [*mokp.__path__, str(tmp_path)])

    def digest(old="", new="", **options):
        assert sum(old in text for text in FILES.values()) == 1 or not old
        for name, text in FILES.items():
            file = tmp_path / "sample" / name
            file.parent.mkdir(exist_ok=True)
            file.write_text(text.replace(old, new))
        invalidate_caches()
        for function in vars(sources).values():
            getattr(function, "cache_clear", list)()
        return sources.source_digest("mokp.sample.main:job", **options)

    return digest


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("LIMIT = 1", "LIMIT = 1.0"),
        ("rounded(2)", "rounded('2')"),
        ("floor", "ceil"),
        ("return 4", "return 0"),
        ("x + 5", "x - 5"),
        ("return 7", "return 0"),
        ("return 8", "return 0"),
        ("return 9", "return 0"),
        ("'10'", "'0'"),
        ("return 11", "return 0"),
        ("return 12", "return 0"),
        ("14", "0"),
        ("ValueError", "KeyError"),
        ("> MAX_SIZE", "< MAX_SIZE"),
    ],
)
def test_an_edit_that_the_function_can_reach_counts(digest, old, new):
    assert digest(old, new) != digest()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("LIMIT = 1", "# A comment.\n\nLIMIT = (\n    1\n)"),
        ('"""A module."""', ""),
        ("A function.", "Other words."),
        ("Shape, helper", "(helper, Shape,)"),
        ("return 3", "return 0"),
        ("return 6", "return 0"),
        ("print(13)", "print(0)"),
        ("print(15)", "print(0)"),
        ("= 16", "= 32"),
        ("too many", "far too many"),
    ],
)
def test_comments_layout_and_code_out_of_reach_do_not(digest, old, new):
    assert digest(old, new) == digest()


def test_a_remembered_digest_follows_an_edit(digest, tmp_path, monkeypatch):
    monkeypatch.setenv("MOKP_CACHE", str(tmp_path / "cache"))
    remembered = []
    for value in ("x + 5", "x + 50"):
        digest("x + 5", value)
        remembered.append(sources.remembered_digest("mokp.sample.other"))
        assert remembered[-1] == sources.source_digest("mokp.sample.other")
    assert sorted(file.read_text() for file in tmp_path.glob("cache/*/*/*")) == sorted(remembered)
    assert remembered[0] != remembered[1]


def test_a_module_can_be_left_out(digest):
    leave_out = ("mokp.sample.other",)
    assert digest("x + 5", "x - 5", leave_out=leave_out) == digest(leave_out=leave_out)


@pytest.mark.parametrize(
    "form",
    [
        "from .lazy.home import late",
        "from mokp.sample.lazy.home import *",
        "import mokp.sample.lazy.home\nimport mokp.sample.whole",
        "from mokp.sample import lazy as late",
    ],
)
def test_every_form_of_import_is_followed(digest, monkeypatch, form):
    main = FILES["main.py"].replace("from mokp.sample.lazy import late", form)
    monkeypatch.setitem(FILES, "main.py", main)
    assert digest("return 12", "return 0") != digest()
