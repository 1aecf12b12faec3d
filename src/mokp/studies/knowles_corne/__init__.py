"""Knowles and Corne (2000): M-PAES against PAES, two set-ups of SPEA, and SO-5."""

from mokp.studies import measures
from mokp.studies.knowles_corne.design import Settings
from mokp.studies.study import Measure, Study

__all__ = ["Settings", "study"]

_HERE = "mokp.studies.knowles_corne"


def study(block: Settings) -> Study:
    labels, plane = [each.label for each in block.contenders], block.two_objective_instances
    return Study(
        title="Knowles and Corne (2000)",
        source="J. D. Knowles and D. W. Corne. M-PAES: a memetic algorithm for multiobjective "
        "optimization. Congress on Evolutionary Computation, 2000.",
        experiments=[
            contender.on(instance, block.problems[instance])
            for instance in block.instances
            for contender in block.contenders
        ],
        measures=[
            measures.attainments("attainments", labels),
            measures.attainments("attainments_from_origin", labels, origin="zero"),
            measures.hypervolumes("volumes", [block.paes.label, block.spea_zt.label], plane),
            Measure("surfaces", f"{_HERE}.surfaces:median_surfaces", runs=labels, instances=plane),
        ],
        exhibits=[],
    )
