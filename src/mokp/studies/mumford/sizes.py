"""HISAM's populations and generations, as they follow from its parameters and its budget."""

from typing import NamedTuple

from mokp.algorithms.weights import lattice_size
from mokp.studies.experiment import Planned
from mokp.studies.originals import shape


class Sizes(NamedTuple):
    subpopulations: int
    subpopulation: int
    survivors: int
    levels: int
    generations: int  # Of stage one, and of each level of stage two.


def sizes_of(hisam: Planned) -> Sizes:
    given = hisam.parameters
    count = lattice_size(shape(hisam.instance)[0], given["weight_sum"])
    size, levels = given["subpopulation"], given["levels"]
    survivors = min(given["survivors"], size)
    generations = max(1, hisam.evaluations // (count * (size + levels * survivors)))
    return Sizes(count, size, survivors, levels, generations)
