"""The statements of chapter 4."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from mokp.studies.framework.samples import Sample, Samples
from mokp.studies.framework.settings import shape
from mokp.studies.kurmann.methods import ANNEALING, PARETO_BASED, TABU, WEIGHT_BASED
from mokp.studies.kurmann.rules import (
    RUNS,
    converges_better,
    coverages,
    covers_about,
    covers_none,
    same_convergence,
    same_volume,
)
from mokp.studies.kurmann.settings import Settings
from mokp.verdicts import Key, Statement, between, close, greater, less, rises, varies_more

FIRST_PHASE = 0.2  # As a share of the budget.
CUTS = [tenths / 10 for tenths in range(1, 10)]  # Other shares at which that phase might end.
_SAME_PACE = 2  # Curves of S are "similar" if their areas differ by less than this.
_PACE = "Area under the curve of S, in percent of the final S"
_PARALLEL = (("PTS", "ITS"), ("PSA", "ISA"))


def ku1(samples: Samples, block: Settings) -> Iterator[Statement]:
    everywhere = block.instances
    yield Statement(
        "KU1a",
        "Parallel runs have more S than independent runs",
        "Section 4.2, Figure 4.1",
        "a bigger area",
        greater("S", samples.pairs("S", _PARALLEL, everywhere)),
    )
    yield Statement(
        "KU1b",
        "Parallel runs converge better than independent runs",
        "Section 4.2, Figure 4.2",
        "better convergence, by C",
        converges_better(samples, _PARALLEL, everywhere),
    )
    yield Statement(
        "KU1c",
        "With two objectives, parallel runs give a broader front than independent runs",
        "Section 4.2, Figure 4.3",
        "seen in one run",
        greater("Spread", samples.pairs("spread", _PARALLEL, [block.first])),
    )
    yield Statement(
        "KU1d",
        "CHESS has less S than each of the other four local searches",
        "Section 4.2, Figure 4.1",
        "inferior results",
        less("S", samples.pairs("S", product(["CHESS"], WEIGHT_BASED), everywhere)),
    )
    yield Statement(
        "KU1e",
        "CHESS converges worse than each of the other four local searches",
        "Section 4.2, Figure 4.2",
        "the worst convergence, by C",
        converges_better(samples, product(WEIGHT_BASED, ["CHESS"]), everywhere),
    )

    def gain(parallel: str, independent: str, name: str) -> Sample:
        return 100 * (samples.of("S", parallel, name) / samples.of("S", independent, name) - 1)

    higher = [name for name in everywhere if shape(name)[0] > 2]
    yield Statement(
        "KU1f",
        "With three and four objectives, parallel runs help annealing less than tabu search",
        "Section 4.2, Figure 4.1",
        "less effective, by S",
        less(
            "Percent of S that PSA gains on ISA, against PTS on ITS",
            {name: (gain("PSA", "ISA", name), gain("PTS", "ITS", name)) for name in higher},
        ),
    )
    yield Statement(
        "KU1g",
        "S rises at a similar pace in parallel and in independent runs",
        "Section 4.2, Figure 4.4",
        "similar behaviour",
        close(_PACE, samples.pairs("pace", _PARALLEL, everywhere), _SAME_PACE),
    )


def ku2(samples: Samples, block: Settings) -> Iterator[Statement]:
    yield Statement(
        "KU2a",
        "S varies more in independent runs than in parallel runs",
        "Section 4.2, Figure 4.1",
        "a conspicuous variance",
        varies_more("S", samples.pairs("S", [("ITS", "PTS"), ("ISA", "PSA")], block.instances)),
    )


def ku3(samples: Samples, block: Settings) -> Iterator[Statement]:
    covered: dict[Key, Sample] = {}
    for pair, name in product(product(TABU, ANNEALING), block.instances):
        if (pair, shape(name)[0]) != (("ITS", "PSA"), 2):  # The thesis's own exception.
            covered |= coverages(samples, [pair], [name])

    def against_annealing(tabu: str, counterpart: str, name: str) -> tuple[Sample, Sample]:
        rivals = ANNEALING if block.tabu_rival == "either" else [counterpart]
        best = max((samples.of("S", rival, name) for rival in rivals), key=np.median)
        return samples.of("S", tabu, name), best

    volumes = {
        (name, tabu): against_annealing(tabu, counterpart, name)
        for tabu, counterpart in zip(TABU, ANNEALING, strict=True)
        for name in block.instances
    }
    yield Statement(
        "KU3a",
        "Tabu search has more S than annealing",
        "Section 4.2, Figure 4.1",
        "a larger area on two, three and four objectives",
        greater("S", volumes),
    )
    yield Statement(
        "KU3b",
        "Tabu search covers at least half of annealing, but for ITS over PSA on two objectives",
        "Section 4.2, Figure 4.2",
        "at least 50%",
        between("C", covered, low=0.5, runs=RUNS),
    )
    yield Statement(
        "KU3c",
        "Annealing mostly covers none of tabu search",
        "Section 4.2, Figure 4.2",
        "mostly 0%",
        covers_none(samples, product(ANNEALING, TABU), block.instances),
        quantifier="most",
    )


def ku4(samples: Samples, block: Settings) -> Iterator[Statement]:
    rivals = list(product(ANNEALING, TABU))
    yield Statement(
        "KU4a",
        "S rises more slowly in annealing than in tabu search",
        "Section 4.2, Figure 4.4",
        "significantly slower overall",
        less(_PACE, samples.pairs("pace", rivals, block.instances)),
    )
    yield Statement(
        "KU4b",
        "With two objectives, annealing finds fewer points than tabu search",
        "Section 4.2, Figure 4.3",
        "seen in one run",
        less("Points", samples.pairs("points", rivals, [block.first])),
    )
    accepted = {
        (name, label): samples.of("accepted", label, name)
        for label, name in product(ANNEALING, block.instances)
    }
    yield Statement(
        "KU4c",
        "At first, annealing accepts over 80% of its moves",
        "Table 4.3",
        "an initial acceptance probability above 0.8",
        between("Share of the moves accepted", accepted, low=0.8),
    )


def ku5(samples: Samples, block: Settings) -> Iterator[Statement]:
    local_searches, evolution = [*WEIGHT_BASED, "CHESS"], ["SPEA", "SPEA2"]
    two, four = [block.first], [name for name in block.instances if shape(name)[0] == 4]
    where = "Section 4.2, Figure 4.2"
    yield Statement(
        "KU5a",
        "With two objectives, no local search covers any of SPEA or SPEA2",
        where,
        "none",
        covers_none(samples, product(local_searches, evolution), two),
    )
    yield Statement(
        "KU5b",
        "With four objectives, ITS and PTS cover almost half of SPEA2",
        where,
        "almost 50%",
        covers_about(samples, product(TABU, ["SPEA2"]), four, 0.5),
    )
    yield Statement(
        "KU5c",
        "With four objectives, SPEA2 covers none of ITS or PTS",
        where,
        "none",
        covers_none(samples, product(["SPEA2"], TABU), four),
    )
    yield Statement(
        "KU5d",
        "With four objectives, ITS and PTS cover almost half of SPEA too",
        where,
        "similar to the almost 50% of SPEA2",
        covers_about(samples, product(TABU, ["SPEA"]), four, 0.5),
    )
    yield Statement(
        "KU5e",
        "With two objectives, SPEA and SPEA2 converge better than each local search",
        "Chapter 6",
        "better convergence",
        converges_better(samples, product(evolution, local_searches), two),
        aside="nearly repeats KU5a",
    )


def ku6(samples: Samples, block: Settings) -> Iterator[Statement]:
    rivals = list(product(PARETO_BASED, WEIGHT_BASED))
    yield Statement(
        "KU6a",
        "SPEA, SPEA2 and CHESS give narrower fronts than the four weight-based methods",
        "Section 4.2, Figure 4.3",
        "two groups, narrow and broad",
        less("Spread", samples.pairs("spread", rivals, block.instances)),
    )
    yield Statement(
        "KU6b",
        "S rises earlier in SPEA, SPEA2 and CHESS than in the weight-based methods",
        "Section 4.2, Figure 4.4",
        "very fast in a first phase",
        greater(_PACE, samples.pairs("pace", rivals, block.instances)),
    )

    def gains(share: float) -> dict[tuple[str, str], tuple[Sample, Sample]]:
        return samples.pairs(f"gain after {share}", rivals, block.instances)

    check = less("Percent gained in each objective", gains(FIRST_PHASE))
    agreeing = (
        f"{share:.0%}"
        for share in CUTS
        if all(np.median(a) < np.median(b) for a, b in gains(share).values())
    )
    note = (
        f"the cut is ours, and of the tenths of the budget, all medians are in this order at "
        f"{', '.join(agreeing) or 'none'}"
    )
    yield Statement(
        "KU6c",
        f"SPEA, SPEA2 and CHESS stagnate: they gain least after {FIRST_PHASE:.0%} of the budget",
        "Section 4.2, Figure 4.4",
        "stagnation soon after the first phase",
        replace(check, rule=f"{check.rule} ({note})"),
        aside="nearly repeats KU6b",
    )


def ku7(samples: Samples, block: Settings) -> Iterator[Statement]:
    source = "Section 4.2, Figure 5.4", "equivalent results"
    pair = samples, "ITSDIR", "PTS", block.first
    yield Statement("KU7a", "ITSDIR equals PTS in S", *source, same_volume(*pair))
    yield Statement("KU7b", "ITSDIR equals PTS in C", *source, same_convergence(*pair))


def ku8(samples: Samples, block: Settings) -> Iterator[Statement]:
    swept, first = samples.first(block.sweeps.seeds), block.first
    source = "Section 4.2", "in words only"

    def series(column: str, sweep: str, method: str | None = None) -> list[Sample]:
        steps = (s for s in block.steps() if s.sweep == sweep and method in (None, s.method))
        return [swept.of(column, step.label, first) for step in steps]

    yield Statement(
        "KU8a",
        "More runs give smaller holes",
        *source,
        rises(
            "Largest hole, from the most runs to the fewest",
            {(first, method): series("hole", "runs", method)[::-1] for method in TABU},
        ),
    )
    yield Statement(
        "KU8b",
        "More runs converge worse",
        *source,
        rises(
            "GD, from the fewest runs to the most",
            {(first, method): series("GD", "runs", method) for method in TABU},
        ),
    )
    order = "from the most frequent resets to none"
    yield Statement(
        "KU8c",
        "More frequent resets of ITS's weights give smaller holes",
        *source,
        rises(f"Largest hole, {order}", {first: series("hole", "weight resets")[::-1]}),
    )
    yield Statement(
        "KU8d",
        "More frequent resets of ITS's weights give a narrower front",
        *source,
        rises(f"Spread, {order}", {first: series("spread", "weight resets")[::-1]}),
    )
    yield Statement(
        "KU8e",
        "Independent and parallel runs leave holes: larger ones than CHESS",
        "Section 4.2, Figure 4.3",
        "seen in one run",
        greater("Largest hole", samples.pairs("hole", product(WEIGHT_BASED, ["CHESS"]), [first])),
        aside="our control: the thesis does not compare its holes with CHESS's",
    )


def ku16(samples: Samples, block: Settings) -> Iterator[Statement]:
    others = [("PTS", label) for label in (*WEIGHT_BASED, "CHESS") if label != "PTS"]
    yield Statement(
        "KU16a",
        "PTS has more S than each of the other four local searches",
        "Chapter 6, Figure 4.1",
        "the best results among the alternative methods",
        greater("S", samples.pairs("S", others, block.instances)),
    )


GROUPS = (ku1, ku2, ku3, ku4, ku5, ku6, ku7, ku8, ku16)
