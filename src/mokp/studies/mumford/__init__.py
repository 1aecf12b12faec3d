"""Mumford (2005): HISAM against SEAMO2 and MOGLS, at equal numbers of evaluations."""

from mokp.studies import measures
from mokp.studies.mumford.exhibits import exhibits
from mokp.studies.mumford.settings import RIVALS, SIMPLIFIED, Settings
from mokp.studies.study import Claims, Measure, Study

__all__ = ["Settings", "study"]

_HERE = "mokp.studies.mumford"


def study(block: Settings) -> Study:
    compared = [*RIVALS, *(reading.label for reading in block.open_readings())]
    return Study(
        title="Mumford (2005)",
        source="C. L. Mumford, A hierarchical solve-and-merge framework for multi-objective "
        "optimization. IEEE Congress on Evolutionary Computation, 2005.",
        experiments=block.experiments(),
        measures=[
            measures.hypervolumes("volumes", compared),
            measures.coverages("coverages", compared, block.two_objective),
            Measure(
                "shapes", "mokp.studies.shapes:shapes", runs=compared, instances=block.two_objective
            ),
            Measure(
                "stages",
                f"{_HERE}.stages:stage_holes",
                runs=["HISAM", SIMPLIFIED],
                instances=[block.first],
            ),
            Measure("machine", f"{_HERE}.machine:machine", runs=RIVALS),
        ],
        exhibits=exhibits(block),
        claims=Claims(
            f"{_HERE}.claims:claims",
            measures=["volumes", "coverages", "shapes", "stages"],
            reference=True,
        ),
    )
