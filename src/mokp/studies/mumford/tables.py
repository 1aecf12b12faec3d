"""Populations and run times."""

import numpy as np
import pandas as pd

from mokp.exhibits.types import Table
from mokp.studies.framework.context import Context
from mokp.studies.mumford.evidence import sizes_of
from mokp.studies.mumford.settings import RIVALS, Settings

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
