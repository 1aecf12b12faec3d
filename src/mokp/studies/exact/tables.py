"""The proved fronts, and the error of GD and D1_R against a reference set."""

from math import comb

import pandas as pd

from mokp.exhibits.types import Table
from mokp.studies.exact import Settings
from mokp.studies.framework.context import Context


def fronts(context: Context[Settings]) -> Table:
    facts = context.measure("fronts")
    table = facts[["instance", "points", "S", "digest"]].copy()
    table["packings verified"] = facts["packings"]
    for test, name in (("listing", "listing"), ("highs", "HiGHS")):
        confirmed, tried = (
            facts[f"{test}_{count}"].astype(str) for count in ("confirmed", "tried")
        )
        table[f"nadirs confirmed by {name}"] = confirmed + " of " + tried
    notes = [
        "S is measured from the origin. The digest is the start of the SHA-256 of what "
        "mokp front INSTANCE --prove prints.",
        "A nadir is a lowest point that the front does not cover. It is confirmed if no packing "
        "reaches it. A test that met its limit confirms nothing; one that finds a packing stops "
        "the study.",
    ]
    return Table(table, {"points": ",d", "S": ",.0f", "packings verified": ",d"}, notes)


def errors(context: Context[Settings]) -> Table:
    names = {"GD": "GD", "D1R": "D1_R", "D1R thinned": "D1_R without the sample"}
    rows = []
    for instance, of_instance in context.measure("distances").groupby("instance", sort=False):
        for column, name in names.items():
            means = of_instance.groupby("label")[[column, f"{column.split()[0]} exact"]].mean()
            used, exact = means.to_numpy().T
            percent = 100 * (used / exact - 1)
            swapped = (used[:, None] < used) & (exact[:, None] > exact)
            rows.append(
                {
                    "instance": instance,
                    "indicator": name,
                    "reference set": used.mean(),
                    "exact front": exact.mean(),
                    "lowest error, %": percent.min(),
                    "highest error, %": percent.max(),
                    "pairs swapped": f"{swapped.sum()} of {comb(len(used), 2):,}",
                }
            )
    note = (
        "The values are means over all settings and seeds. An error is that of one setting's mean. "
        "A pair of settings is swapped if the two fronts put it in opposite orders. D1_R is "
        "averaged over a stored uniform sample of the exact front, where there is one."
    )
    return Table(pd.DataFrame(rows), ".2f", [note])


def sizes(context: Context[Settings]) -> Table:
    small = context.measure("ishibuchi_shibata/scores", "3-250").groupby("label")
    large = context.measure("distances", "3-500").groupby("label")
    columns = {
        "its reference set": ["GD", "D1R thinned"],
        "its reference set and the stored sample": ["GD", "D1R"],
        "its exact front": ["GD exact", "D1R exact"],
    }

    def agreement(column: str) -> float:
        return small[column.split()[0]].mean().corr(large[column].mean(), method="spearman")

    rows = [(against, *map(agreement, pair)) for against, pair in columns.items()]
    frame = pd.DataFrame(rows, columns=["3-500 is measured against", "GD", "D1_R"])
    return Table(frame, ".2f", ["Spearman's correlation between the means of the settings."])
