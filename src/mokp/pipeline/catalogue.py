"""The instances that a plan uses: the originals, which a job writes, and the user's own files."""

from collections.abc import Mapping
from pathlib import Path

from mokp.errors import unknown_name
from mokp.pipeline.jobs import Call, Job, digest
from mokp.pipeline.layout import Layout
from mokp.problem.generator import SEEDS, generate
from mokp.problem.instance import Instance
from mokp.studies.instances import InstanceFile


class Catalogue:
    def __init__(self, own: Mapping[str, InstanceFile], layout: Layout) -> None:
        self._own, self._layout = own, layout
        self._loaded = {name: file.load() for name, file in own.items()}

    def file(self, name: str) -> InstanceFile:
        if name in self._own:
            return self._own[name]
        if name not in SEEDS:
            raise unknown_name("instance", name, [*SEEDS, *self._own])
        return InstanceFile(name, self._layout.instance(_file_name(name)))

    def instance(self, name: str) -> Instance:
        if name not in self._loaded:
            self._loaded[name] = generate(self.file(name).name)
        return self._loaded[name]

    def jobs(self, checksums: Path) -> list[Job]:
        """One job writes all the originals: each takes far less time than Python's start."""
        rows = (line.split() for line in checksums.read_text(encoding="utf-8").splitlines())
        expected = {file: checksum for checksum, file in rows}
        files = {name: self.file(name).path for name in SEEDS}
        calls = [
            Call(
                "mokp.pipeline.work.instances:write_original",
                {"name": name, "checksum": expected.get(_file_name(name)), "output": path},
            )
            for name, path in files.items()
        ]
        # By content, not by source: a needless rerun would hide other changes (see `Job.after`).
        signature = digest(expected, [self.instance(name).digest for name in SEEDS])
        outputs = list(files.values())
        return [
            Job(rule="instances", name="all", outputs=outputs, calls=calls, signature=signature)
        ]


def _file_name(name: str) -> str:
    objectives, items = name.split("-")
    return f"knapsack.{items}.{objectives}"
