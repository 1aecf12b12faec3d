"""`mokp bi-kp`."""

import sys
from pathlib import Path

import click

from mokp.cli.options import check_distinct, emit, output_option
from mokp.reading.tensors import read_array

_USUAL = "  [default: the papers', for 50, 100 or 200 items]"


@click.command("bi-kp")
@click.argument("instances", type=click.Path(path_type=Path))
@click.argument("fronts", type=click.Path(path_type=Path), required=False)
@click.option("--capacity", type=float, help=f"The limit on weight.{_USUAL}")
@click.option("--reference-point", metavar="X[,Y]", help=f"Where HV is measured from.{_USUAL}")
@click.option("--ideal-point", metavar="X[,Y]", help=f"The far corner of HV's box.{_USUAL}")
@output_option
def command(
    instances: Path,
    fronts: Path | None,
    capacity: float | None,
    reference_point: str | None,
    ideal_point: str | None,
    output: Path | None,
) -> None:
    """Print CSV with a row for each instance: instance,exact_points,exact_HV.

    INSTANCES is an array of instances by items by (weight, profits), as .npy, .npz or .pt. FRONTS
    is one of instances by solutions by objectives, perhaps negated, or by items, as 0 and 1. It
    adds points,HV,gap_percent. The means go to standard error.
    """
    for source in (instances, fronts):
        check_distinct(source, output)
    arrays = read_array(instances), read_array(fronts) if fronts else None
    from mokp.comparison.bi_kp import bi_kp  # Imported late, as pandas is slow to load.

    table = bi_kp(
        *arrays,
        capacity=capacity,
        reference_point=reference_point and reference_point.replace(",", " ").split(),
        ideal_point=ideal_point and ideal_point.replace(",", " ").split(),
        progress=sys.stderr.isatty(),
    )
    emit(table.to_csv(index=False, float_format="%.10g", lineterminator="\n"), output)
    means = table.drop(columns="instance").mean()
    listed = ", ".join(f"{name} {mean:.6g}" for name, mean in means.items())
    click.echo(f"mokp: means of {len(table)} instances: {listed}", err=True)
