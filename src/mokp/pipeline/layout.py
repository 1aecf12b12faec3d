"""Where each file of the pipeline goes. Given "{name}", a method gives a rule's pattern."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mokp.studies.study import Study

# The folder of the Snakefile. mokp/project has links into a checkout, and copies in a wheel.
PROJECT = (Path(__file__).parent.parent / "project" / "Snakefile").resolve().parent


@dataclass(frozen=True)
class Layout:
    scale: str

    @property
    def results(self) -> str:
        return f"results/{self.scale}"

    @property
    def figures(self) -> str:
        return f"figures/{self.scale}"

    @property
    def calls(self) -> str:
        return f"{self.results}/.calls"

    @property
    def outline(self) -> str:
        return f"{self.results}/.outline"

    @property
    def lock(self) -> str:
        return f"{self.results}/.lock"

    @property
    def report(self) -> str:
        return f"{self.results}/report.html"

    @property
    def timing(self) -> str:
        return f"{self.results}/timing.csv"

    @property
    def findings(self) -> str:
        return f"{self.results}/README.md"

    @property
    def provenance(self) -> str:
        return f"{self.results}/provenance.json"

    def log(self, key: str) -> str:
        return f"logs/{self.scale}/{key}.log"

    def usage(self, key: str) -> str:
        return f"logs/{self.scale}/{key}.json"

    def instance(self, name: str) -> str:
        return f"instances/{name}"

    def compiled(self, name: str) -> str:
        return f"{self.results}/compiled/{name}.done"

    def runs(self, name: str) -> str:
        return f"{self.results}/runs/{name}.npz"

    def reference(self, name: str) -> str:
        return f"{self.results}/references/{name}.npz"

    def check(self, name: str) -> str:
        return f"{self.results}/checks/{name}.json"

    def measure(self, name: str) -> str:
        return f"{self.results}/measures/{name}.csv"

    def claims(self, name: str) -> str:
        return f"{self.results}/{name}/claims.csv"

    def digests(self, name: str) -> str:
        return f"{self.results}/{name}/digests.csv"

    def exhibit(self, kind: str, name: str) -> list[str]:
        numbers = f"{self.results}/{name}"
        if kind == "table":
            for_report = f"{self.results}/fragments/{name}.html"
            return [f"{numbers}.csv", f"{numbers}.md", f"{numbers}.tex", for_report]
        pictures = [f"{self.figures}/{name}.{suffix}" for suffix in ("png", "pdf")]
        return [*pictures, f"{numbers}.csv"] if kind == "figure" else pictures

    def public(self, name: str, study: "Study") -> list[str]:
        """The files of a study that are published."""
        files = [self.digests(name), *([self.claims(name)] if study.claims else [])]
        for exhibit in study.exhibits:
            files += self.exhibit(exhibit.kind, f"{name}/{exhibit.stem}")
        return [file for file in files if not file.endswith((".pdf", ".html"))]


PUBLISHED = Layout("published")
