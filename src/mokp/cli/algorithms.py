"""`mokp algorithms`."""

from pathlib import Path

import click

from mokp.algorithms import ALGORITHMS, describe
from mokp.cli.options import emit, output_option
from mokp.errors import unknown_name

_NOTE = (
    "Defaults are shown for 2-750 at the default budget; some follow the instance and the budget.\n"
    "Change one with: mokp run ALGORITHM INSTANCE --set NAME=VALUE\n"
)


@click.command("algorithms")
@click.argument("names", nargs=-1, metavar="[ALGORITHM]...")
@output_option
def command(names: tuple[str, ...], output: Path | None) -> None:
    """List every algorithm, or those named, with its source paper and parameters."""
    for name in names:
        if name not in ALGORITHMS:
            raise unknown_name("algorithm", name, ALGORITHMS)
    emit("\n".join([*map(_entry, names or ALGORITHMS), _NOTE]), output)


def _entry(name: str) -> str:
    algorithm = ALGORITHMS[name]
    settings = {f"{key}={default}": meaning for key, default, meaning in describe(name)}
    width = max(map(len, settings), default=0)
    lines = [f"{name}: {algorithm.label}, {algorithm.summary} ({algorithm.paper})"]
    lines += [f"  {setting:{width}}  {meaning}" for setting, meaning in settings.items()]
    return "\n".join(lines) + "\n"
