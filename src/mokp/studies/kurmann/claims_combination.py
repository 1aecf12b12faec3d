"""The claims of chapter 5, all on the first instance."""

from itertools import pairwise, product

from mokp.exhibits.claims import Claim, greater, judge, less, rises
from mokp.studies.kurmann.methods import (
    CHAPTER_4,
    COMPARISON_SETS,
    NEIGHBOURHOODS,
    SPEANS,
    WEIGHTED_EAS,
)
from mokp.studies.kurmann.rules import ABOUT, NONE, against_extreme, coverage, equal_methods
from mokp.studies.kurmann.settings import Settings
from mokp.studies.samples import Sample, Samples

_PARETO_EAS = ("VEGA*", "SPEA", "SPEA2")


def ku9(samples: Samples, block: Settings) -> Claim:
    pair, on = [("SPEA*", "SPEA")], [block.first]
    return judge(
        "KU9",
        "SPEA* covers about 95% of SPEA, with more S; PTSMUT equals PTS",
        "C of 95% and a bigger area; almost no change in C or S",
        coverage(samples, pair, on, low=0.95 - ABOUT),
        greater("S", samples.pairs("S", pair, on)),
        *equal_methods(samples, "PTSMUT", "PTS", block.first),
    )


def ku10(samples: Samples, block: Settings) -> Claim:
    on = [block.first]
    return judge(
        "KU10",
        "No SPEAN configuration is as broad as PTS; 2 and 3 converge better than SPEA",
        "breadth by S, and convergence by C (Figure 5.1)",
        less("S", samples.pairs("S", product(SPEANS, ["PTS"]), on)),
        greater("C against its reverse", samples.both_ways(product(SPEANS[1:], ["SPEA"]), on)),
    )


def ku11(samples: Samples, block: Settings) -> Claim:
    so_far = [*CHAPTER_4, *NEIGHBOURHOODS, "ITSDIR"]
    return judge(
        "KU11",
        "ITS1 and ITSP have the least S of the methods up to there",
        "the smallest values of all methods up to section 5.2",
        less(
            "S against the lowest of the others",
            against_extreme(samples, "S", ["ITS1", "ITSP"], so_far, [block.first]),
        ),
    )


def ku12(samples: Samples, block: Settings) -> Claim:
    on = [block.first]
    best_other = samples.ranked("S", [*_PARETO_EAS, "SOGA"], block.first)[-1]
    return judge(
        "KU12",
        "AWEA has the most S, above PTS and RWEA, and covers 30 to 50% of PTS",
        "the biggest area in Figure 5.5; C of almost 50% in one place and over 30% in another",
        greater(
            "S against PTS, RWEA and the highest of the rest",
            samples.pairs("S", product(["AWEA"], ["PTS", "RWEA", best_other]), on),
        ),
        coverage(samples, [("AWEA", "PTS")], on, low=0.3, high=0.5),
    )


def ku13(samples: Samples, block: Settings) -> Claim:
    on = [block.first]
    return judge(
        "KU13",
        "VEGA*, SPEA and SPEA2 cover about 25% of AWEA and it none of them; SPEA2 covers over 60% "
        "of PTS",
        "C of about 25%, 0% and more than 60%",
        coverage(samples, product(_PARETO_EAS, ["AWEA"]), on, low=0.25 - ABOUT, high=0.25 + ABOUT),
        coverage(samples, product(["AWEA"], _PARETO_EAS), on, high=NONE),
        coverage(samples, [("SPEA2", "PTS")], on, low=0.6),
    )


def ku14(samples: Samples, block: Settings) -> Claim:
    others, on = [label for label in WEIGHTED_EAS if label != "SOGA"], [block.first]
    return judge(
        "KU14",
        "SOGA has the least S of its comparison, and is over 75% covered",
        "the smallest area in Figure 5.5; C of more than 75%",
        less(
            "S against the lowest of the others",
            against_extreme(samples, "S", ["SOGA"], others, on),
        ),
        coverage(samples, product(others, ["SOGA"]), on, low=0.75),
    )


def ku15(samples: Samples, block: Settings) -> Claim:
    swept, steps = samples.first(block.sweeps.seeds), block.steps()

    def adaptive(column: str, kind: str, among: str) -> Sample:
        change = {"representatives": kind, "comparison_set": among}
        return swept.of(column, next(s.label for s in steps if s.change == change), block.first)

    by_size = [swept.of("S", s.label, block.first) for s in steps if s.sweep == "tournament"]
    ranking = {
        f"{a} vs {b}": (adaptive("S", "random", a), adaptive("S", "random", b))
        for a, b in pairwise(COMPARISON_SETS)
    }
    middle = {among: adaptive("middle_lag", "best", among) for among in COMPARISON_SETS}
    ends = {among: (lag, adaptive("end_lag", "best", among)) for among, lag in middle.items()}
    random = {
        among: (lag, adaptive("middle_lag", "random", among)) for among, lag in middle.items()
    }
    return judge(
        "KU15",
        "WEA's S rises with tournament size; comparison sets rank i, ii, iii; best-individual "
        "representatives optimise only the pure objectives",
        "in words only; i is the representatives, ii the population and iii its front",
        rises("S by tournament size", {"RWEA": by_size}),
        greater("S by comparison set", ranking),
        greater(
            "With the best as representatives, percent lag in the middle against the ends", ends
        )
        & greater("against the middle with random ones", random),
    )


CLAIMS = (ku9, ku10, ku11, ku12, ku13, ku14, ku15)
