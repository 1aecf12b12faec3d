"""Files of fronts, as this package writes them and as other programs do."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from mokp.errors import InputError
from mokp.problem.instance import Instance, Profits
from mokp.reading.account import Account, listing
from mokp.reading.containers import read_texts
from mokp.reading.fronts.blocks import read_blocks
from mokp.reading.fronts.layout import FrontLayout
from mokp.reading.fronts.packings import parse_bits
from mokp.reading.fronts.runs import read_runs
from mokp.reading.fronts.sheet import Points, Sheet
from mokp.reading.fronts.table import read_table
from mokp.reading.names import plain
from mokp.reading.numerals import format_number
from mokp.reading.text import Text

_NOT_A_RUN = re.compile(r"\..*|.*~|~\$.*|readme.*|thumbs\.db|desktop\.ini", re.IGNORECASE)
_JMETAL_RUN = re.compile(r"(?!BEST_|MEDIAN_)(.*[^A-Za-z])?FUN(?![A-Za-z])")
_ODD = re.compile(r"\b(ref(erence)?|true|exact|pf|merged|combined|all|best|summary|read me)\b")
_SHORTENED = re.compile(r"(?m)^[^A-Za-z#\n]*(?<![\w.])(\.{3}|…)(?![\w.])|max\.print|\d more rows")
_COUNTED = "nfe|evaluations?|evals?|generations?|gen|iterations?|iter|snapshot|checkpoint|epoch"
_PROGRESS = re.compile(  # As in "500gen", "gen 500" and "500 generations".
    rf"(?<![a-z\d])(\d{{1,15}})(?:{_COUNTED})(?![a-z])"
    rf"|(?<![a-z])(?:{_COUNTED})[ _=:.#-]*(\d{{1,15}})"
    rf"|(\d{{1,15}})[ _](?:{_COUNTED})(?![a-z]|[ _=:.#-]*\d)",
    re.IGNORECASE,
)
_RUN_NUMBER = re.compile(r"(?<![a-z])(?:run|seed|trial|rep|replicate)[ _=:.#-]*(\d+)", re.I)


def format_fronts(fronts: Iterable[Profits]) -> str:
    """A point a line and a blank line between runs, which moocore and PISA read."""
    return "\n".join(
        "".join(" ".join(map(format_number, point)) + "\n" for point in front.tolist())
        for front in fronts
    )


def files_of(path: Path) -> list[Path]:
    """A file itself, or the files of a folder in natural order: run2 before run10."""
    if not path.is_dir():
        return [path]
    files = [f for f in path.iterdir() if not f.is_dir() and not _NOT_A_RUN.fullmatch(f.name)]
    if not files:
        raise InputError(f"{path}: the folder has no files of fronts (subfolders are not read)")
    padded = {file: re.sub(r"\d+", lambda n: n[0].zfill(30), file.name.lower()) for file in files}
    return sorted(files, key=lambda file: (padded[file], file.name))


def parse_runs(path: Path, instance: Instance | None, layout: FrontLayout) -> list[Points]:
    """The runs in a file or a folder, with their values as they are written."""
    runs, account = list[Points](), Account()
    files = {file.name: file for file in files_of(path)}
    for file in (files[name] for name in _of_runs(list(files), account)):
        texts, first = {t.name.removeprefix(f"{file}, "): t for t in read_texts(file)}, len(runs)
        for part in _of_runs(list(texts), account):
            account.ignored += texts[part].account.ignored
            text, name = replace(texts[part], account=account), part.replace(str(file), "")
            found = read_runs(_sheet(text, instance), instance, layout)
            runs += [replace(found[0], title=f"{file.name}, {name}\n{found[0].title}"), *found[1:]]
        if instance and _JMETAL_RUN.match(file.name) and len(runs) == first + 1:
            runs[-1] = _with_jmetal_variables(runs[-1], file, instance)
    for run in runs:
        if (width := run.values.shape[1]) != (before := runs[0].values.shape[1]):
            raise run.error(0, f"{width} objectives, but the points before it have {before}")
    return runs if layout.no_run_column else _without_snapshots(runs, account)


def _sheet(text: Text, instance: Instance | None) -> Sheet:
    if gap := _SHORTENED.search(text.content):
        cause = "points are missing, as a long print is shortened; save the array to a file"
        raise text.error(text.content.count("\n", 0, gap.end()) + 1, cause)
    return read_table(text, instance.n_objectives if instance else None) or read_blocks(text)


def _of_runs(parts: list[str], account: Account) -> list[str]:
    """The files or sheets that hold runs: not jMetal's extras, nor a merged or reference front."""
    series: dict[str, list[str]] = {}
    for name in list(filter(_JMETAL_RUN.match, parts)) or parts:
        series.setdefault(re.sub(r"\d+", "0", name), []).append(name)
    kept = [each for each in series.values() if each[1:] or not _ODD.search(plain(each[0]))]
    used = {name for each in kept or series.values() for name in each}
    if len(parts) > 1:
        spans = [f"{each[0]} to {each[-1]}" if each[1:] else each[0] for each in kept or [parts]]
        account.facts.append(f"the runs are in {listing(spans)}")
    variables = {_jmetal_variables(Path(name)).name for name in filter(_JMETAL_RUN.match, used)}
    account.ignored += [name for name in parts if name not in used | variables]
    return [name for name in parts if name in used]


def _jmetal_variables(file: Path) -> Path:
    return file.parent / "VAR".join(file.name.rsplit("FUN", 1))


def _with_jmetal_variables(run: Points, file: Path, instance: Instance) -> Points:
    if not (variables := _jmetal_variables(file)).is_file():
        return run
    packings = parse_bits(filter(str.strip, read_texts(variables)[0].lines), instance.n_items)
    if packings is None or len(packings) != len(run.values):
        run.text.account.ignored.append(f"{variables.name} (not a packing for each point)")
        return run
    return replace(run, packings=packings)


def _without_snapshots(blocks: list[Points], account: Account) -> list[Points]:
    """Blocks whose titles count up, as "//NFE=200" and "//NFE=400" do, are stages of one run."""
    runs: list[list[tuple[int, Points]]] = []
    run_number: list[int] = []
    for block in sorted(blocks, key=_run_numbers) if all(map(_run_numbers, blocks)) else blocks:
        if not (stated := _PROGRESS.findall(block.title)):
            return blocks
        progress, number = int("".join(stated[-1])), _run_numbers(block) or run_number
        if not runs or number != run_number or progress <= runs[-1][-1][0]:
            runs.append([])
        runs[-1].append((progress, block))
        run_number = number
    if len(runs) == len(blocks):
        return blocks
    # Whole runs also differ a little in their counts, and may be in rising order by chance.
    first = runs[0][0][0]
    if any(max(first, run[0][0]) > 0.99 * run[-1][0] for run in runs):
        account.facts.append(f"its {len(blocks)} blocks are taken as runs, not as snapshots")
        return blocks
    marks = f"its {len(blocks)} blocks are snapshots of {len(runs)} run(s)"
    account.facts.append(f"{marks}, and the last of each is read (--run-column none keeps all)")
    return [run[-1][1] for run in runs]


def _run_numbers(block: Points) -> list[int]:
    return [int(number[:15]) for number in _RUN_NUMBER.findall(block.title)]


def belong_together(files: Sequence[Path]) -> bool:
    """Whether the names show snapshots or jMetal's extras, so the files must be read together."""
    counts = {tuple(_PROGRESS.findall(file.name)) for file in files} - {()}
    return len(counts) > 1 or len({bool(_JMETAL_RUN.match(file.name)) for file in files}) > 1
