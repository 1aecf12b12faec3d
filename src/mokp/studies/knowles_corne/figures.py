"""Figure 4."""

from mokp.exhibits.fronts import draw_distances, draw_fronts
from mokp.exhibits.style import new_figure, shared_legend
from mokp.exhibits.types import Plot
from mokp.studies.framework.context import Context
from mokp.studies.knowles_corne.design import Settings
from mokp.studies.knowles_corne.surfaces import by_label


def fig4(context: Context[Settings]) -> Plot:
    instances, corners = context.settings.two_objective_instances, context.measure("surfaces")
    figure, axes = new_figure(len(instances), 2, height=2.7 * len(instances) + 0.5, squeeze=False)
    for instance, (whole, apart) in zip(instances, axes, strict=True):
        surfaces, reference = by_label(corners, instance), context.reference(instance)
        draw_fronts(whole, surfaces, reference, steps=True)
        draw_distances(apart, surfaces, reference, lines=True)
        for ax in (whole, apart):
            ax.set_title(instance)
    shared_legend(figure, columns=3)
    return Plot(figure, corners)
