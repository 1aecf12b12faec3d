"""`mokp run`."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click
from tqdm import tqdm

from mokp.cli.compiling import announce_compiling
from mokp.cli.options import (
    Loader,
    check_distinct,
    emit,
    emit_rows,
    output_option,
    packings_option,
    reading_options,
)
from mokp.cli.values import parse_count, parse_seeds, parse_settings
from mokp.errors import InputError
from mokp.problem import Instance
from mokp.reading.fronts.files import format_fronts
from mokp.reading.fronts.packings import packing_rows
from mokp.runs import Run, save_runs


@click.command("run")
@click.argument("algorithm")
@click.argument("instance")
@click.option(
    "--evaluations",
    type=parse_count,
    metavar="N",
    help="The budget of each run.  [default: Zitzler and Thiele's for this size]",
)
@click.option(
    "--seeds", "--seed", default="1", metavar="LIST", help="As in 1-30 or 1,4,7.  [default: 1]"
)
@click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="KEY=VALUE",
    help="A parameter of the algorithm, with a YAML value. May be repeated.",
)
@click.option(
    "--record-all", is_flag=True, help="Keep the front of all points evaluated in the run file too."
)
@reading_options
@output_option
@packings_option
@click.option("-q", "--quiet", is_flag=True, help="Show no progress.")
def command(
    algorithm: str,
    instance: str,
    evaluations: int | None,
    seeds: str,
    settings: tuple[str, ...],
    record_all: bool,
    load: Loader,
    output: Path | None,
    packings: Path | None,
    quiet: bool,
) -> None:
    """Run ALGORITHM on INSTANCE once for each seed, and print the fronts.

    A point takes a line, and a blank line separates runs. An output file that ends in .npz is a
    run file, which also keeps the packings and parameters. Ctrl-C keeps the finished seeds.
    """
    check_distinct(output, packings, Path(instance) if Path(instance).is_file() else None)
    if record_all and (output is None or output.suffix.lower() != ".npz"):
        raise InputError("--record-all needs a run file to keep the points in: -o FILE.npz")
    seed_list, parameters = parse_seeds(seeds), parse_settings(settings)
    problem = load(instance)
    from mokp.algorithms import resolve, run  # Imported late, so that --help is quick.

    resolve(algorithm, problem, evaluations, parameters)
    runs: list[Run] = []
    try:
        with _on_signals(signal.default_int_handler), announce_compiling(quiet):
            for seed in tqdm(seed_list, algorithm, leave=False, unit="run", disable=quiet or None):
                runs.append(
                    run(algorithm, problem, evaluations, seed, (), record_all, **parameters)
                )
                if not quiet:
                    tqdm.write(_progress(runs[-1]), sys.stderr)
    except KeyboardInterrupt:
        kept = f"interrupted; kept the {len(runs)} finished of {len(seed_list)} seeds"
        raise KeyboardInterrupt(kept if runs else "interrupted before a seed finished") from None
    finally:
        if runs:
            with _on_signals(signal.SIG_IGN):  # A second Ctrl-C must not lose them.
                _write(problem, runs, output, packings)


def _progress(run: Run) -> str:
    return (
        f"seed {run.seed}: {len(run.objectives):,} points "
        f"from {run.evaluations:,} evaluations in {run.cpu_seconds:.2f} s"
    )


def _write(instance: Instance, runs: list[Run], output: Path | None, packings: Path | None) -> None:
    try:
        if output is not None and output.suffix.lower() == ".npz":
            save_runs(output, runs)
        else:
            emit(format_fronts(run.objectives for run in runs), output)
    finally:  # Write the packings even if standard output is a closed pipe.
        if packings is not None:
            found = [(run.objectives, run.solutions) for run in runs]
            emit_rows(packing_rows(instance.item_names, found), packings)


@contextmanager
def _on_signals(handler: Any) -> Iterator[None]:
    """Handle Ctrl-C, and the SIGTERM with which a cluster ends a job, alike."""
    before = {number: signal.signal(number, handler) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for number, previous in before.items():
            signal.signal(number, previous)
