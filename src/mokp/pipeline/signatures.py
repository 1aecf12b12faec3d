"""The signature with which each result was made. It is kept with the results."""

from pathlib import Path
from time import time_ns

from mokp.files import write_text
from mokp.pipeline.jobs import Job

# An input of every job. Snakemake names it as the reason for a rerun.
CHANGED = ".snakemake/code-or-settings-changed"
_UNFINISHED = "unfinished"


class Signatures:
    """A file of lines "signature output". Of several for one output, the last counts."""

    def __init__(self, results: str) -> None:
        self._file = Path(results, "signatures.txt")
        self._recorded, self._marked = self._read(), False
        if not Path(CHANGED).exists():
            write_text(CHANGED, "")

    def is_stale(self, job: Job) -> bool:
        """Whether an output was made by other code or settings. If so, CHANGED is touched.

        A deleted output counts too, since the results that were made from it may remain.
        """
        made = (file for file in job.outputs if file in self._recorded or Path(file).exists())
        stale = any(self._recorded.get(file) != job.signature for file in made)
        if stale and not self._marked:
            write_text(CHANGED, str(time_ns()))  # Snakemake compares the content too.
            self._marked = True
        return stale

    def tidy(self) -> None:
        """Drop the lines that no longer count."""
        write_text(self._file, "".join(f"{sign} {file}\n" for file, sign in self._read().items()))

    def record(self, job: Job, finished: bool) -> None:
        signature = job.signature if finished else _UNFINISHED
        with self._file.open("a", encoding="utf-8") as record:
            record.writelines(f"{signature} {file}\n" for file in job.outputs)

    def _read(self) -> dict[str, str]:
        text = self._file.read_text(encoding="utf-8") if self._file.exists() else ""
        lines = (line.partition(" ") for line in text.splitlines())
        return {file: signature for signature, _, file in lines}
