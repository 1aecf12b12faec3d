"""The names under which files of fronts appear in tables and plots."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import click

from mokp.errors import InputError

label_option = click.option(
    "--label",
    "labels",
    multiple=True,
    help="A name for each set of fronts, in order.  [default: its file's name]",
)


def labelled(paths: Sequence[str], labels: Sequence[str]) -> dict[str, Path]:
    """The paths by label. The default label is the file's stem, or its path if stems collide."""
    if not labels:
        stems = [Path(path).name if Path(path).is_dir() else Path(path).stem for path in paths]
        names = stems if len(set(stems) - {""}) == len(paths) else paths
        labels = [
            f"{name} ({place})" if names.count(name) > 1 else name
            for place, name in enumerate(names, start=1)
        ]
    if len(labels) != len(paths):
        raise InputError(f"give --label once for each of the {len(paths)} sets, or not at all")
    for label, count in Counter(labels).items():
        if count > 1 or not label.strip():
            raise InputError(f"the label {label!r} is blank, or given twice")
    return dict(zip(labels, map(Path, paths), strict=True))
