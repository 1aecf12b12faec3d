"""The mean scores over the grid of α and β."""

import pandas as pd

from mokp.studies.ishibuchi_shibata.design import INDICATORS, Settings


def grid_means(block: Settings, scores: pd.DataFrame) -> pd.DataFrame:
    """Each indicator by instance, α and β, in the order of the grid."""
    means = scores.groupby(["instance", "label"])[list(INDICATORS)].mean()
    cells = [(instance, mating) for instance in block.instances for mating in block.grid]
    index = pd.MultiIndex.from_tuples(
        [(instance, str(mating.alpha), str(mating.beta)) for instance, mating in cells],
        names=["instance", "α", "β"],
    )
    return means.loc[[(instance, mating.label) for instance, mating in cells]].set_axis(index)
