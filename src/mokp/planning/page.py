"""One page for choosing a point. Bokeh draws it, with its script inlined to work offline."""

from functools import partial
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np
from bokeh import models
from bokeh.document import Document
from bokeh.embed import file_html
from bokeh.layouts import column, row
from bokeh.models import widgets
from bokeh.plotting import figure

from mokp.files import write_text
from mokp.planning.result import NamedFront

_ITEM_HEADINGS = {"name": "item", "picked": "picked", "among": "in", "count": "packings"}
_MANY_POINTS = 20_000  # Beyond this, a second layer of dots and sorting by column are too slow.
_WIDE: Any = {"sizing_mode": "stretch_width"}


def save(front: NamedFront, path: Path) -> None:
    write_text(path, render(front))


def render(front: NamedFront) -> str:
    headings = {f"c{place}": heading for place, (heading, _) in enumerate(front.totals)}
    data: Any = {key: x.astype(float) for key, (_, x) in zip(headings, front.totals, strict=True)}
    data["point"] = np.arange(1, len(front.objectives) + 1, dtype=np.int32)
    points = models.ColumnDataSource(data, name="points")
    items = models.ColumnDataSource(dict.fromkeys(_ITEM_HEADINGS, front.item_names), name="items")
    view = models.CDSView(filter=models.IndexFilter(indices=None))
    aims = [each.label for each in front.problem.objectives]
    choices: Any = list((headings | dict(zip(headings, aims, strict=False))).items())

    is_large = len(front.objectives) > _MANY_POINTS
    plot = _plot(points, view, is_large)
    axes = [
        widgets.Select(title=title, value=key, options=choices)
        for title, key in (("across", "c0"), ("up", "c1"))
    ]
    bounds = [
        [
            widgets.NumericInput(title=f"{name} {side}", mode="float", placeholder=f"{end:.15g}")
            for side, end in (("at least", values.min()), ("at most", values.max()))
        ]
        for name, values in front.totals[: len(aims)]
    ]
    left, picked = (widgets.Div(render_as_text=True, name=name) for name in ("left", "picked"))
    picked.update(height=80, styles={"overflow-y": "auto", "font-size": "15px"}, **_WIDE)
    item_table = _table(items, _ITEM_HEADINGS, width=440, selectable=False)
    item_table.columns[0].width = 900
    parts = {"points": points, "items": items, "view": view, "plot": plot, "axes": axes}
    parts |= {"bounds": bounds, "left": left, "picked": picked, "headings": list(headings.values())}
    parts |= {"labels": [axis.axis_label for axis in plot.axis], "itemTable": item_table}
    parts["packed"] = front.packed_solutions.ravel()
    update = models.CustomJS(args=parts, code=_file("page.js"))
    for widget in [*axes, *(each for pair in bounds for each in pair)]:
        widget.js_on_change("value", update)
    points.selected.js_on_change("indices", update)

    controls = column(row(*axes), *(row(*pair) for pair in bounds), left)
    point_table = _table(points, {"point": "point"} | headings, view=view, **_WIDE)
    point_table.sortable = not is_large
    top, tables = row(plot, controls, **_WIDE), row(point_table, item_table, **_WIDE)
    document = Document()
    document.add_root(column(top, picked, tables, **_WIDE))
    document.js_on_event("document_ready", update)
    template, context = _file("page.html.jinja"), {"front": front}
    return file_html(
        document, "inline", front.instance, template=template, template_variables=context
    )


def _plot(points: Any, view: Any, is_large: bool) -> Any:
    plot = figure(tools="pan,box_zoom,wheel_zoom,reset", height=440, name="plot", **_WIDE)
    dots = partial(plot.scatter, "c0", "c1", source=points, line_color=None, size=8)
    if not is_large:  # Points that the user's bounds filter out stay visible, in grey.
        dots(fill_color="#ddd", nonselection_alpha=1)
    size = 4 if is_large else 8
    within = dots(view=view, size=size, selection_color="#d55e00", nonselection_alpha=0.5)
    plot.add_tools(models.TapTool(renderers=[within], mode="replace"))
    plot.toolbar.logo = None
    for axis in plot.axis:
        axis.formatter = models.BasicTickFormatter(use_scientific=False)
        axis.axis_label = models.PlainText(text="")  # Or $$ in a name would start a formula.
    return plot


def _table(source: Any, headings: dict[str, str], **look: Any) -> Any:
    """Bokeh takes cells as text, but headings as HTML."""
    columns = [widgets.TableColumn(field=key, title=escape(x)) for key, x in headings.items()]
    return widgets.DataTable(source=source, columns=columns, index_position=None, **look)


def _file(name: str) -> str:
    return files("mokp.planning").joinpath(name).read_text(encoding="utf-8")
