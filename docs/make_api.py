"""Writes docs/api.md from the docstrings of the public names: python docs/make_api.py"""

import ast
import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import mokp
import mokp.indicators

PAGE = Path(__file__).with_name("api.md")
INTRODUCTION = """\
# Python API

These are the public names, which later versions keep working. The [tutorial](tutorial.md) shows
them in use, and the [glossary](glossary.md) explains the terms. The page is made from docstrings
by `python docs/make_api.py`. The package is typed, so mypy and editors know these names too.

| type | is |
|---|---|
| `InstanceLike` | an `Instance`, a name such as "2-500", or the path of a file |
| `FrontSource` | a path, a `Run`, an array with a point in each row, or a list of runs or arrays |
| `Profits`, `Points`, `Fronts` | a NumPy array with a point in each row; `Fronts` lists them |
"""


def page() -> str:
    parts = [INTRODUCTION]
    for package in (mokp, mokp.indicators):
        parts.append(f"## `{package.__name__}`\n")
        for name in sorted(package.__all__, key=lambda name: (name[0].isupper(), name)):
            parts += entry(name, inspect.unwrap(getattr(package, name)))
    return "\n".join(parts)


def entry(name: str, value: Any) -> Iterator[str]:
    yield f"### `{name}`\n"
    if not inspect.isclass(value) or name in ("Instance", "Evaluator", "FrontLayout", "Reference"):
        # The other classes are results or errors.
        yield f"```text\n{signature(name, value)}\n```\n"
    yield markdown(inspect.getdoc(value) or "") + "\n"
    if inspect.isclass(value) and (lines := list(members(value))):
        yield "\n".join(lines) + "\n"


def markdown(docstring: str) -> str:
    """NumPy's section headings become bold, its parameters a list, and an example a code block."""
    text, prompt, example = docstring.partition(">>> ")
    text = re.sub(r"(?m)^(\S.*)\n {4}(?=\S)", r"- `\1`: ", text)
    text = re.sub(r"(?m)^(\w.*)\n-{3,}$", r"**\1**\n", text)
    return f"{text}```pycon\n{prompt}{example}\n```" if example else text


def members(owner: type) -> Iterator[str]:
    for name, member in vars(owner).items():
        is_method = inspect.isfunction(member)
        if not name.startswith("_") and (
            is_method or isinstance(member, property | cached_property)
        ):
            summary = " ".join((inspect.getdoc(member) or "").split(">>>")[0].split())
            getter = getattr(member, "fget", None) or getattr(member, "func", None)
            shown = signature(name, member) if is_method else f"{name}: {result_of(getter)}"
            yield f"- `.{' '.join(shown.split())}`" + (summary and f": {summary}")


def signature(name: str, value: Any) -> str:
    """With the types as the source writes them: evaluated, NumPy's are too long to read."""
    node = definition(value)
    if isinstance(node, ast.ClassDef):
        own = [each for each in node.body if getattr(each, "name", "") == "__init__"]
        fields = [ast.unparse(each) for each in node.body if isinstance(each, ast.AnnAssign)]
        listed, result = ast.unparse(own[0].args) if own else ", ".join(fields), ""
    else:
        listed, result = ast.unparse(node.args), f" -> {result_of(value)}"
    parts = re.split(r", (?![^\[(]*[\])])", re.sub(r"^self(, )?", "", listed))
    parts = [re.sub(r" ?= ?", " = ", part) for part in parts]
    line = f"{name}({', '.join(parts)}){result}"
    if len(line) <= 100:
        return line
    return f"{name}(\n" + "".join(f"    {part},\n" for part in parts) + f"){result}"


def result_of(function: Any) -> str:
    return ast.unparse(definition(function).returns).strip("'")


def definition(value: Any) -> Any:
    return ast.parse(textwrap.dedent(inspect.getsource(value))).body[0]


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
