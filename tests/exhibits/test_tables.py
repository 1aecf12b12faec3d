import csv
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

from mokp.errors import InputError
from mokp.exhibits.escaping import _LATEX, latex_text
from mokp.exhibits.tables import read_csv, to_csv, to_html, to_latex, to_markdown, write_table
from mokp.exhibits.types import Table

LABELS = [
    "a_b & <i>50%</i>",
    "=1+1",
    "'=x",
    "[1] *x* |",
    r"\end{table} $#~^",
    "NA",
    "α × 雪 é₂",
    "notice",
]
AWKWARD = Table(pd.DataFrame(-np.eye(len(LABELS)), LABELS, LABELS), notes=LABELS)


def test_formats_bold_and_missing_values():
    frame = pd.DataFrame(
        {"S": [0.5, np.nan], "points": [123456, 7], "exact": [True, False]},
        pd.Index(["a", "b"], name="algorithm"),
    )
    table = Table(frame, {"S": ".1%"}, ["A note."], bold=frame[["points"]] == 7)
    assert to_markdown(table, notice="Smoke") == (
        "**Smoke**\n\n"
        "| algorithm | S | points | exact |\n| --- | ---: | ---: | --- |\n"
        "| a | 50.0% | 123,456 | yes |\n| b |  | **7** | no |\n\nA note.\n"
    )
    assert to_csv(table, notice="Smoke") == (
        "algorithm,S,points,exact,notice\na,0.5,123456,True,Smoke\nb,,7,False,Smoke\n"
    )


def test_csv_holds_no_formula_and_reads_back(tmp_path):
    write_table(AWKWARD, tmp_path / "t.csv", notice="Smoke")
    rows = list(csv.reader((tmp_path / "t.csv").read_text(encoding="utf-8").splitlines()))
    assert rows[0][2] == rows[2][0] == "'=1+1"
    assert rows[1][1] == "-1.0"
    frame = read_csv(tmp_path / "t.csv")
    assert list(frame.iloc[:, 0]) == LABELS
    assert list(frame.columns) == ["", *LABELS]


def test_html_keeps_labels_as_text():
    page = ElementTree.fromstring(f"<div>{to_html(AWKWARD, caption=LABELS[0], notice='<b>')}</div>")
    assert [cell.text for cell in page.iter("th")][1:] == LABELS
    assert [row[0].text for row in page.find(".//tbody")] == LABELS
    assert [note.text for note in page.iter("p")] == ["<b>", *LABELS]
    assert page.find(".//caption").text == LABELS[0]


def test_markdown_keeps_labels_as_text():
    text = to_markdown(Table(pd.DataFrame({"x": [LABELS[0], LABELS[3], "a\nb"]})))
    assert text.splitlines()[2:] == [
        r"| a\_b &amp; &lt;i&gt;50%&lt;/i&gt; |",
        r"| \[1\] \*x\* \| |",
        "| a b |",
    ]


def test_latex_text():
    assert latex_text("a_b & 50% α ± é x² 雪") == (
        r"a\_b \& 50\% $\alpha$ $\pm$ \'{e} x\textsuperscript{2} (U+96EA)"
    )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(tmp_path):
    everything = " ".join([*_LATEX, *map(chr, range(0x500))])
    long = Table(pd.DataFrame({"text": [everything[:200]], "n": [1]}), notes=[everything])
    body = "".join(to_latex(t, caption=LABELS[0], notice=LABELS[4]) for t in (AWKWARD, long))
    document = rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "t.tex").write_text(document, encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "t.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-600:]


def test_unknown_format(tmp_path):
    with pytest.raises(InputError, match=r"'\.csv'"):
        write_table(AWKWARD, tmp_path / "t.cvs")
