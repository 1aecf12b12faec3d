"""Populations, run times, and the open readings."""

import numpy as np
import pandas as pd

from mokp.exhibits.types import Table
from mokp.indicators.significance import LEVEL, least_p
from mokp.studies.context import Context
from mokp.studies.mumford.claims import mu2, mu3
from mokp.studies.mumford.evidence import all_samples
from mokp.studies.mumford.settings import RIVALS, Settings
from mokp.studies.mumford.sizes import sizes_of

# The paper's Table 2, in seconds, for HISAM, SEAMO2 and MOGLS.
_PUBLISHED_TIMES = {
    "2-500": (59, 139, 2918),
    "2-750": (105, 254, 8955),
    "3-750": (207, 572, 14085),
    "4-750": (1097, 4208, 45099),
}


def table1(context: Context[Settings]) -> Table:
    columns = {}
    for name in context.settings.instances:
        hisam, seamo2, mogls = (context.experiment(label, name) for label in RIVALS)
        sizes, population = sizes_of(hisam), seamo2.parameters["population"]
        columns[name] = {
            ("HISAM, stage one", "subpopulations"): sizes.subpopulations,
            ("HISAM, stage one", "size of each"): sizes.subpopulation,
            ("HISAM, stage one", "generations"): sizes.generations,
            ("HISAM, stage two", "population"): sizes.subpopulations * sizes.survivors,
            ("HISAM, stage two", "generations"): sizes.levels * sizes.generations,
            ("SEAMO2", "population"): population,
            ("SEAMO2", "generations"): seamo2.evaluations // population,
            ("MOGLS", "most current solutions"): mogls.parameters["capacity"],
            ("all three", "evaluations"): hisam.evaluations,
        }
    return Table(pd.DataFrame(columns).rename_axis(["algorithm", "parameter"]), ",d")


def table2(context: Context[Settings]) -> Table:
    runs = context.measure("volumes").groupby(["instance", "label"])
    means, rows = runs[["cpu_seconds", "evaluations"]].mean(), []
    for name in context.settings.instances:
        published = _PUBLISHED_TIMES.get(name, (np.nan,) * len(RIVALS))
        for label, paper in zip(RIVALS, published, strict=True):
            ours, evaluations = means.loc[name, label]
            ratios = ours / means.loc[(name, "HISAM"), "cpu_seconds"], paper / published[0]
            rows.append((name, label, ours, paper, *ratios, 1e6 * ours / evaluations))
    formats = {
        "our CPU seconds": ".2f",
        "the paper's seconds": ",.0f",
        "our CPU time / HISAM's": ".2f",
        "the paper's time / HISAM's": ".2f",
        "our µs per evaluation": ".2f",
    }
    frame = pd.DataFrame(rows, columns=["instance", "algorithm", *formats])
    hardware = "; ".join(context.measure("machine")["hardware"].unique())
    note = (
        f"Our times are without compilation, on one core of: {hardware}. The paper does not name "
        "its hardware, so compare the ratios."
    )
    return Table(frame, formats, [note])


def readings(context: Context[Settings]) -> Table:
    block = context.settings
    samples = all_samples(context).first(block.readings.seeds)
    instances = block.reading_instances
    plane = [name for name in instances if name in block.two_objective]
    seeds, rows = int(samples.runs["seed"].max()), []
    for reading in [None, *block.open_readings()]:
        changed = {reading.rival: reading.label} if reading else {}
        hisam, mogls = (changed.get(rival, rival) for rival in ("HISAM", "MOGLS"))
        row: dict[str, object] = {"reading": reading.label if reading else "main comparison"}
        row["MU2"] = mu2(samples, instances, hisam, mogls).verdict.value
        row["MU3"] = mu3(samples, plane, hisam, mogls).verdict.value
        for name in instances:
            ours, theirs = (samples.of("S_percent", label, name) for label in (hisam, mogls))
            row[f"ΔS {name}"] = np.median(ours) - np.median(theirs)
        for name in plane:
            ours, theirs = samples.covers(hisam, mogls, name), samples.covers(mogls, hisam, name)
            row[f"ΔC {name}"] = np.median(ours) - np.median(theirs)
        rows.append(row)
    notes = [
        f"One change at a time. Every row, the first too, has seeds 1 to "
        f"{seeds} on {', '.join(instances)} only, so the first row's "
        "verdicts can differ from those on all seeds and instances.",
        "ΔS is HISAM's median S less MOGLS's, in percent of the ideal box. ΔC is the median "
        "C(HISAM, MOGLS) less the median C(MOGLS, HISAM). The paper has both above zero.",
    ]
    if 2 * least_p(seeds, 1) > LEVEL:  # MU3 holds two coverages of SEAMO2 against a fixed half.
        notes.append("So few seeds cannot show that SEAMO2 is highest: MU3 is at best partly.")
    return Table(pd.DataFrame(rows), "+.2f", notes)
