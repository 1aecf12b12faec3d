"""A small study that uses every part of the framework. The tests add it to mokp.studies."""

from dataclasses import replace

from mokp.studies.framework import measures, settings
from mokp.studies.framework.declarations import Claims, Exhibit, Experiment, Outside, Study

_SHOW = "mokp.studies.toy.exhibits"


class Settings(settings.Settings):
    instances: settings.Instances
    evaluations: settings.Count
    algorithms: dict[str, settings.Variant]
    margin: float
    extras: bool = False  # Runs that no built-in algorithm makes, and a diagram.


def study(block: Settings) -> Study:
    labels, first = list(block.algorithms), block.instances[0]
    toy = Study(
        title="A toy <study>",
        source="No paper.",
        experiments=[
            variant.experiment(
                label, instance, evaluations=block.evaluations, snapshots=[block.evaluations // 2]
            )
            for instance in block.instances
            for label, variant in block.algorithms.items()
        ],
        measures=[
            measures.scores("scores", labels),
            measures.hypervolume_histories("histories", labels, [first]),
        ],
        exhibits=[
            Exhibit("means", "table", "Mean S.", f"{_SHOW}:means", measures=["scores"]),
            Exhibit(
                "front",
                "figure",
                "One front.",
                f"{_SHOW}:front",
                runs=labels[:1],
                instances=[first],
                arguments={"label": labels[0], "instance": first},
            ),
        ],
        claims=Claims(f"{_SHOW}:claims", f"{_SHOW}:CONCLUSIONS", measures=["scores"]),
    )
    if not block.extras:
        return toy
    own = Experiment("own", "", first, seeds=1, outside=Outside(f"{_SHOW}:own_runs"))
    sketch = Exhibit("sketch", "diagram", "Nothing.", f"{_SHOW}:sketch", settings=())
    return replace(toy, experiments=[*toy.experiments, own], exhibits=[*toy.exhibits, sketch])
