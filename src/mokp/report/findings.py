"""The Markdown page of findings: verdicts with their evidence, key exhibits, and time."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from mokp.errors import InputError, unknown_name
from mokp.exhibits.claims import Verdict
from mokp.exhibits.escaping import markdown_text
from mokp.exhibits.tables import to_markdown
from mokp.exhibits.types import Table
from mokp.report.page import templates

COMMENTARY = Path(__file__).with_name("findings.yaml")


@dataclass(frozen=True)
class Commentary:
    """A study's block of findings.yaml."""

    show: Sequence[str] = ()
    causes: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Shown:
    """An exhibit: a link to its file and, if it is a table, its Markdown."""

    caption: str
    link: str
    markdown: str = ""


@dataclass(frozen=True, eq=False)
class Chapter:
    """A study. `claims` are the rows of its claims.csv, and `digests` is its digests.csv."""

    name: str
    title: str
    source: str
    claims: Sequence[Mapping[str, str]]
    exhibits: Mapping[str, Shown]
    digests: pd.DataFrame
    commentary: Commentary

    def __post_init__(self) -> None:
        ids = [claim["id"] for claim in self.claims]
        for kind, names, known in (
            ("exhibit", self.commentary.show, list(self.exhibits)),
            ("claim", self.commentary.causes, ids),
        ):
            for name in names:
                if name not in known:
                    cause = unknown_name(kind, name, known)
                    raise InputError(f"{COMMENTARY.name}: {self.name}: {cause}")

    @property
    def tally(self) -> Counter[str]:
        return Counter(claim["verdict"] for claim in self.claims)

    @property
    def shortfalls(self) -> list[Mapping[str, str]]:
        return [claim for claim in self.claims if claim["verdict"] != Verdict.REPRODUCED]

    @property
    def unexplained(self) -> list[str]:
        return [row["id"] for row in self.shortfalls if row["id"] not in self.commentary.causes]


def read_commentary(study: str) -> Commentary:
    try:
        block = yaml.safe_load(COMMENTARY.read_text(encoding="utf-8")).get(study) or {}
    except yaml.YAMLError as error:
        raise InputError(f"{COMMENTARY.name}: {' '.join(str(error).split())}") from None
    for key in block.keys() - (known := vars(Commentary()).keys()):
        raise InputError(f"{COMMENTARY.name}: {study}: {unknown_name('key', key, known)}")
    return Commentary(**{key: value for key, value in block.items() if value})


def render_findings(
    chapters: Sequence[Chapter], timing: pd.DataFrame, provenance: Mapping[str, Any]
) -> str:
    # Studies share experiments, and each was run once.
    digests = pd.concat(chapter.digests for chapter in chapters).drop_duplicates("digest")
    built_in = digests.dropna(subset="algorithm")
    minutes = {column: ".1f" for column in timing.columns if "minutes" in column}
    environment = templates(autoescape=False)
    environment.filters["text"] = markdown_text
    return environment.get_template("findings.md.jinja").render(
        chapters=chapters,
        verdicts=list(Verdict),
        total=sum((chapter.tally for chapter in chapters), Counter()),
        runs=built_in["runs"].sum(),
        evaluations=built_in["evaluations"].sum(),
        timing=to_markdown(Table(timing, minutes)),
        speeds=to_markdown(_speeds(built_in)),
        **provenance,
    )


def _speeds(digests: pd.DataFrame) -> Table:
    columns = ["cpu_seconds", "evaluations"]
    parts = digests.groupby(["algorithm", "objectives"])[columns].sum()
    totals = digests.groupby("algorithm")[columns].sum()
    frame = (1e6 * parts["cpu_seconds"] / parts["evaluations"]).unstack()
    frame.columns = [f"µs, {count} objectives" for count in frame.columns]
    frame["µs, all"] = 1e6 * totals["cpu_seconds"] / totals["evaluations"]
    formats = dict.fromkeys(frame.columns, ".2f")
    frame["million evaluations"] = totals["evaluations"] / 1e6
    return Table(frame.sort_values("µs, all"), formats | {"million evaluations": ",.1f"})
