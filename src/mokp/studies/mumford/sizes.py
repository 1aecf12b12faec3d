"""HISAM's populations and generations, as they follow from its parameters and its budget."""

from mokp.algorithms.hisam import Parameters, Sizes, sizes
from mokp.studies.experiment import Planned
from mokp.studies.originals import shape


def sizes_of(hisam: Planned) -> Sizes:
    return sizes(shape(hisam.instance)[0], hisam.evaluations, Parameters(**hisam.parameters))
