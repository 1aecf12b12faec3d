"""Instance files: a reader for each layout, and the choice among them by content."""

import re
from collections.abc import Callable
from pathlib import Path

from mokp.errors import InputError, unknown_name
from mokp.problem.formats import bare, items, zitzler
from mokp.problem.formats.draft import Draft
from mokp.problem.instance import Instance
from mokp.problem.text import Text, read_text

READERS: dict[str, Callable[[Text], Draft]] = {
    "zitzler": zitzler.read,
    "ishibuchi": bare.read_ishibuchi,
    "kirlik": bare.read_kirlik,
    "mobkp": bare.read_mobkp,
    "voptlib": bare.read_voptlib,
    "csv": items.read,
}
_LIKE_A_HEADER = re.compile(r"^[^#\n]*[^\W\d]{2}[^\n,;\t]*[,;\t] *\"?[^\W\d]", re.MULTILINE)


def read_instance(path: str | Path, format: str | None = None) -> Instance:
    if format is not None and format.lower() not in READERS:
        raise unknown_name("format", format, READERS)
    text = read_text(path)
    drafts, errors = {}, []
    for layout in [format.lower()] if format else _possible_layouts(text):
        try:
            drafts[layout] = READERS[layout](text)
        except InputError as error:
            errors.append(f"{error} (read as {layout})" if layout in bare.LAYOUTS else str(error))
    if not drafts:
        raise InputError(errors[0])
    if len(drafts) > 1:
        raise text.error(None, f"it fits the layouts {' and '.join(drafts)}; choose with --format")
    return drafts.popitem()[1].instance(Path(text.name).name)


def _possible_layouts(text: Text) -> list[str]:
    """The likeliest comes first, since its error is the one that is shown."""
    if items.header_of(text):
        return ["csv"]
    if zitzler.recognises(text):
        return ["zitzler"]
    layouts = bare.possible_layouts(text)
    if _LIKE_A_HEADER.search(text.content[:2000]):
        layouts.insert(0, "csv")
    if layouts:
        return layouts
    raise text.error(None, f"not an instance in any known layout ({', '.join(READERS)})")
