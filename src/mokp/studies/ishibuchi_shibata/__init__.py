"""Ishibuchi and Shibata (2004): NSGA-II with similarity-based mating."""

from mokp.studies import measures
from mokp.studies.ishibuchi_shibata.design import Settings
from mokp.studies.study import Measure, Study

__all__ = ["Settings", "study"]

_HERE = "mokp.studies.ishibuchi_shibata"


def study(block: Settings) -> Study:
    return Study(
        title="Ishibuchi and Shibata (2004)",
        source="H. Ishibuchi and Y. Shibata. Mating scheme for controlling the diversity-"
        "convergence balance for multiobjective optimization. GECCO, 2004.",
        experiments=list(block.experiments()),
        measures=[
            measures.scores("scores", [mating.label for mating in block.grid + block.schedules]),
            Measure(
                "progress",
                f"{_HERE}.progress:progress",
                runs=[mating.label for mating in block.curves],
                instances=[block.traced_instance],
                reference=True,
            ),
        ],
        exhibits=[],
    )
