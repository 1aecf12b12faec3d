"""Where each file of the pipeline goes. Given "{name}", a method gives a rule's pattern."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Layout:
    scale: str

    @property
    def results(self) -> str:
        return f"results/{self.scale}"

    @property
    def calls(self) -> str:
        return f"{self.results}/.calls"

    @property
    def lock(self) -> str:
        return f"{self.results}/.lock"

    @property
    def report(self) -> str:
        return f"{self.results}/report.html"

    @property
    def timing(self) -> str:
        return f"{self.results}/timing.csv"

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
        return f"{self.results}/references/{name}.check.json"

    def measure(self, name: str) -> str:
        return f"{self.results}/measures/{name}.csv"

    def claims(self, name: str) -> str:
        return f"{self.results}/{name}/claims.csv"

    def exhibit(self, kind: str, name: str) -> list[str]:
        numbers = f"{self.results}/{name}"
        if kind == "table":
            for_report = f"{self.results}/fragments/{name}.html"
            return [f"{numbers}.csv", f"{numbers}.md", f"{numbers}.tex", for_report]
        pictures = [f"figures/{self.scale}/{name}.{suffix}" for suffix in ("png", "pdf")]
        return [*pictures, f"{numbers}.csv"] if kind == "figure" else pictures
