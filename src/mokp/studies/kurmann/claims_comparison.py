"""The claims of chapter 4."""

from itertools import product

from mokp.exhibits.claims import Claim, greater, judge, less, rises, varies_more, within
from mokp.studies.kurmann.evidence import EARLY
from mokp.studies.kurmann.methods import PARETO_BASED, WEIGHT_BASED
from mokp.studies.kurmann.rules import (
    ABOUT,
    NONE,
    STAGNANT,
    against_extreme,
    coverage,
    equal_methods,
)
from mokp.studies.kurmann.settings import Settings
from mokp.studies.originals import shape
from mokp.studies.samples import Sample, Samples

_TABU, _ANNEALING = ("ITS", "PTS"), ("ISA", "PSA")
_EARLY_S = f"Percent of the final S after {EARLY:.0%} of the budget"


def ku1(samples: Samples, block: Settings) -> Claim:
    parallel = samples.pairs("S", [("PTS", "ITS"), ("PSA", "ISA")], block.instances)
    chess = against_extreme(samples, "S", ["CHESS"], WEIGHT_BASED, block.instances)
    return judge(
        "KU1",
        "In S, parallel runs beat independent runs, and CHESS is the worst of the five",
        "Figure 4.1, on two, three and four objectives",
        greater("S of parallel runs", parallel),
        less("S of CHESS against the lowest of the other four", chess),
    )


def ku2(samples: Samples, block: Settings) -> Claim:
    return judge(
        "KU2",
        "ITS and ISA vary more in S than PTS and PSA",
        "a conspicuous variance in Figure 4.1, put down to their fixed random weights",
        varies_more("S", samples.pairs("S", [("ITS", "PTS"), ("ISA", "PSA")], block.instances)),
    )


def ku3(samples: Samples, block: Settings) -> Claim:
    covered = {
        f"C({tabu}, {annealing}) on {name}": samples.covers(tabu, annealing, name)
        for tabu, annealing, name in product(_TABU, _ANNEALING, block.instances)
        if (tabu, annealing, shape(name)[0]) != ("ITS", "PSA", 2)
    }
    same_class = zip(_TABU, _ANNEALING, strict=True)
    return judge(
        "KU3",
        "Tabu search beats annealing in S and covers at least half of it; the reverse is near 0",
        "C at least 50%, but for ITS over PSA on two objectives; the reverse mostly 0%",
        greater("S", samples.pairs("S", same_class, block.instances)),
        within("Coverage of annealing by tabu search", covered, low=0.5),
        coverage(samples, product(_ANNEALING, _TABU), block.instances, high=NONE),
    )


def ku4(samples: Samples, block: Settings) -> Claim:
    same_class = list(zip(_ANNEALING, _TABU, strict=True))
    return judge(
        "KU4",
        "Annealing converges more slowly than tabu search, and finds fewer points",
        "significantly slower in Figure 4.4; fewer points on two objectives in Figure 4.3",
        less(_EARLY_S, samples.pairs("early", same_class, block.instances)),
        less("Points", samples.pairs("points", same_class, [block.first])),
    )


def ku5(samples: Samples, block: Settings) -> Claim:
    others = product([*WEIGHT_BASED, "CHESS"], ["SPEA", "SPEA2"])
    checks = [coverage(samples, others, [block.first], high=NONE)]
    if four := [name for name in block.instances if shape(name)[0] == 4]:
        checks += [
            coverage(samples, product(_TABU, ["SPEA2"]), four, low=0.5 - ABOUT, high=0.5 + ABOUT),
            coverage(samples, product(["SPEA2"], _TABU), four, high=NONE),
        ]
    return judge(
        "KU5",
        "On two objectives nothing covers SPEA or SPEA2; on four, ITS and PTS cover nearly half "
        "of SPEA2, and it none of them",
        "C of 0% on two objectives; almost 50% and 0% on four",
        *checks,
    )


def ku6(samples: Samples, block: Settings) -> Claim:
    groups = PARETO_BASED, WEIGHT_BASED, block.instances
    late = {
        f"{label} on {name}": samples.of("late", label, name)
        for label, name in product(PARETO_BASED, block.instances)
    }
    return judge(
        "KU6",
        "SPEA, SPEA2 and CHESS give narrow fronts, rise early and stagnate",
        "narrower than the four weight-based methods, and faster at first (Figures 4.3 and 4.4)",
        less(
            "Spread against the narrowest weight-based method",
            against_extreme(samples, "spread", *groups),
        ),
        greater(
            f"{_EARLY_S}, against the fastest weight-based method",
            against_extreme(samples, "early", *groups, highest=True),
        ),
        within("Percent of the final S that the second half adds", late, high=STAGNANT),
    )


def ku7(samples: Samples, block: Settings) -> Claim:
    return judge(
        "KU7",
        "ITSDIR equals PTS",
        "equivalent results on two objectives",
        *equal_methods(samples, "ITSDIR", "PTS", block.first),
    )


def ku8(samples: Samples, block: Settings) -> Claim:
    swept = samples.first(block.sweeps.seeds)

    def series(column: str, sweep: str, method: str | None = None) -> list[Sample]:
        steps = (s for s in block.steps() if s.sweep == sweep and method in (None, s.method))
        return [swept.of(column, step.label, block.first) for step in steps]

    resets = {"largest hole": "hole", "spread": "spread"}
    return judge(
        "KU8",
        "More runs give smaller holes and worse convergence; more frequent weight resets give "
        "smaller holes and a narrower front",
        "in words only, on two objectives",
        rises(
            "Largest hole, from the most runs to the fewest",
            {method: series("hole", "runs", method)[::-1] for method in _TABU},
        ),
        rises(
            "GD, from the fewest runs to the most",
            {method: series("GD", "runs", method) for method in _TABU},
        ),
        rises(
            "ITS, from the most frequent resets to none",
            {name: series(column, "weight resets")[::-1] for name, column in resets.items()},
        ),
    )


CLAIMS = (ku1, ku2, ku3, ku4, ku5, ku6, ku7, ku8)
