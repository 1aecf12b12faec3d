"""Every algorithm's name: an implementation, a paper's defaults, and what the variant changes."""

from collections.abc import Callable
from dataclasses import dataclass, field

from mokp.algorithms import defaults
from mokp.algorithms.defaults import Settings
from mokp.problem.instance import Instance


@dataclass(frozen=True)
class Algorithm:
    label: str
    paper: str
    summary: str
    family: str  # The module here that has its `Parameters` and `solve`, and may have a `check`.
    defaults: Callable[[Instance, int], Settings]
    preset: Settings = field(default_factory=dict)
    budget_factor: int = 1

    @property
    def module(self) -> str:
        return f"mokp.algorithms.{self.family}"


_ZT, _KC = "Zitzler and Thiele 1999", "Knowles and Corne 2000"
_KU, _MU = "Kurmann 2001", "Mumford 2005"
_PARALLEL = {"weight_update": "hansen"}

# fmt: off
ALGORITHMS = {
    "paes": Algorithm(
        "(1+1)-PAES", _KC, "local search judged by a grid archive", "paes", defaults.paes),
    "m-paes": Algorithm(
        "M-PAES", _KC, "PAES with a population and crossover", "m_paes", defaults.m_paes),
    "spea-zt": Algorithm(
        "SPEA(ZT)", _ZT, "SPEA with a large population", "spea", defaults.spea_zt),
    "spea-kc": Algorithm(
        "SPEA(KC)", _KC, "SPEA with a large archive", "spea", defaults.spea_kc),
    "so-5": Algorithm(
        "SO-5", _ZT, "100 weighted-sum GAs, on 100 times the budget", "weighted_ga", defaults.so_5,
        budget_factor=100),
    "nsga2": Algorithm(
        "NSGA-II", "Deb et al. 2002; Ishibuchi and Shibata 2004",
        "non-dominated sorting, with similarity-based mating", "nsga2", defaults.nsga2),
    "hisam": Algorithm(
        "HISAM", _MU, "weighted GAs merged by a hierarchy of SEAMO2", "hisam", defaults.hisam),
    "seamo2": Algorithm(
        "SEAMO2", _MU, "a steady-state GA on orderings", "seamo2", defaults.seamo2),
    "mogls": Algorithm(
        "MOGLS", "Jaszkiewicz 2002", "mating among the best under random weights", "mogls",
        defaults.mogls),
    "its": Algorithm(
        "ITS", _KU, "independent runs of tabu search", "tabu_search", defaults.tabu_search),
    "isa": Algorithm(
        "ISA", _KU, "independent runs of annealing", "annealing", defaults.annealing),
    "pts": Algorithm(
        "PTS", _KU, "parallel runs of tabu search", "tabu_search", defaults.tabu_search, _PARALLEL),
    "psa": Algorithm(
        "PSA", _KU, "parallel runs of annealing", "annealing", defaults.annealing, _PARALLEL),
    "chess": Algorithm(
        "CHESS", _KU, "tabu search on the distance to the archive", "tabu_search", defaults.chess),
    "spea": Algorithm(
        "SPEA", _KU, "SPEA with the thesis's sizes and first solutions", "spea", defaults.spea),
    "spea2": Algorithm(
        "SPEA2", "Zitzler, Laumanns and Thiele 2001; Kurmann 2001",
        "strength, density and truncation", "spea2", defaults.spea2),
    "spea-star": Algorithm(
        "SPEA*", _KU, "SPEA that exchanges items in place of mutation", "spea", defaults.spea,
        {"neighbourhood": "exchange"}),
    "ptsmut": Algorithm(
        "PTSMUT", _KU, "PTS with mutation as its neighbourhood", "tabu_search",
        defaults.tabu_search, _PARALLEL | {"neighbourhood": "mutation"}),
    "spean": Algorithm(
        "SPEAN", _KU, "SPEA that keeps the best of several mutants", "spea", defaults.spean),
    "itsdir": Algorithm(
        "ITSDIR", _KU, "ITS with evenly spread weights", "tabu_search", defaults.tabu_search,
        {"weights": "uniform"}),
    "its1": Algorithm(
        "ITS1", _KU, "ITS with new random weights at every move", "tabu_search",
        defaults.tabu_search, {"weight_update": "random"}),
    "itsp": Algorithm(
        "ITSP", _KU, "ITS that moves to a random non-dominated neighbour", "tabu_search",
        defaults.tabu_search, {"choice": "non-dominated"}),
    "rwea": Algorithm(
        "RWEA", _KU, "large tournaments on fixed random weights", "wea", defaults.wea),
    "awea": Algorithm(
        "AWEA", _KU, "large tournaments on adaptive weights", "wea", defaults.wea,
        {"weights": "adaptive"}),
    "vega-star": Algorithm(
        "VEGA*", _KU, "elitist selection by one objective at a time", "wea", defaults.vega,
        {"tournament": 2, "shuffle": True}),
    "vega-2star": Algorithm(
        "VEGA**", _KU, "VEGA* with large tournaments and no shuffle", "wea", defaults.vega),
    "soga": Algorithm(
        "SOGA", _KU, "a few independent weighted-sum GAs", "weighted_ga", defaults.soga),
    "moead": Algorithm(
        "MOEA/D", "Zhang and Li 2007", "neighbouring scalar subproblems", "moead", defaults.moead),
}
# fmt: on
