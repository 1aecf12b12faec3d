"""One self-contained HTML page: the verdicts first, then each exhibit under its caption."""

import re
from base64 import b64encode
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from jinja2 import Environment, PackageLoader, StrictUndefined

# A claim's evidence is a sentence or two for each of its checks, as `Check.__str__` words them.
_BETWEEN_CHECKS = re.compile(r"(?<=\.) (?=(?:(?!\. ).)*: holds in \d+ of \d+\.)")


@dataclass(frozen=True)
class Item:
    """`content` is the bytes of a PNG picture, or the markup from `exhibits.tables.to_html`."""

    caption: str
    content: bytes | str
    name: str = ""


@dataclass(frozen=True)
class Section:
    """`claims` are rows of claims.csv."""

    title: str
    items: Sequence[Item]
    introduction: str = ""
    claims: Sequence[Mapping[str, str]] = ()


def templates(autoescape: bool) -> Environment:
    environment = Environment(
        loader=PackageLoader("mokp.report", "."),
        autoescape=autoescape,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["checks"] = _BETWEEN_CHECKS.split
    return environment


def render_page(title: str, sections: Sequence[Section], notice: str = "") -> str:
    """The page. All text is escaped here, but for the markup of tables."""
    environment = templates(autoescape=True)
    environment.filters["base64"] = lambda picture: b64encode(picture).decode()
    environment.filters["tally"] = lambda claims: Counter(row["verdict"] for row in claims)
    template = environment.get_template("page.html.jinja")
    return template.render(title=title, sections=sections, notice=notice)
