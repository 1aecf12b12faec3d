"""The paper's claims, judged."""

from collections.abc import Sequence

from mokp.exhibits.claims import Claim, greater, judge, less
from mokp.studies.context import Context
from mokp.studies.mumford.evidence import all_samples
from mokp.studies.mumford.settings import SIMPLIFIED, Settings
from mokp.studies.samples import Samples

# Stage two has closed a gap if less than this share of the largest hole is left.
CLOSED = 0.5
_SEAMO2_ON_TOP = "2-750"
_S = "S in percent of the ideal box"


def claims(context: Context[Settings]) -> list[Claim]:
    samples, block = all_samples(context, "stages"), context.settings
    return [
        mu1(samples, block.instances),
        mu2(samples, block.instances),
        mu3(samples, block.two_objective),
        mu4(samples, block.first),
        mu5(samples, block.instances),
    ]


def mu1(samples: Samples, instances: Sequence[str]) -> Claim:
    return judge(
        "MU1",
        "HISAM has more S than SEAMO2",
        "on all four instances (Figure 6)",
        greater(_S, samples.pairs("S_percent", [("HISAM", "SEAMO2")], instances)),
    )


def mu2(
    samples: Samples, instances: Sequence[str], hisam: str = "HISAM", mogls: str = "MOGLS"
) -> Claim:
    return judge(
        "MU2",
        "HISAM has more S than MOGLS",
        "on all four instances (Figure 6)",
        greater(_S, samples.pairs("S_percent", [(hisam, mogls)], instances)),
    )


def mu3(
    samples: Samples, instances: Sequence[str], hisam: str = "HISAM", mogls: str = "MOGLS"
) -> Claim:
    checks = [greater("C against its reverse", samples.both_ways([(hisam, mogls)], instances))]
    if _SEAMO2_ON_TOP in instances:
        name, rivals = _SEAMO2_ON_TOP, (hisam, mogls)
        # A narrow front covers little of a broad one, however high it lies.
        covered = {
            f"C({rival}, SEAMO2) on {name}": (samples.covers(rival, "SEAMO2", name), 0.5)
            for rival in rivals
        }
        checks += [
            less("The covered share of SEAMO2 against a half", covered),
            less("Spread", samples.pairs("spread", [("SEAMO2", r) for r in rivals], [name])),
        ]
    return judge(
        "MU3",
        "With two objectives HISAM's front lies above MOGLS's; on 2-750 SEAMO2's is highest, "
        "but narrow",
        "single runs on 2-500 and 2-750 (Figure 5)",
        *checks,
    )


def mu4(samples: Samples, instance: str) -> Claim:
    single, hierarchy = (
        samples.of("stage_two", label, instance) / samples.of("stage_one", label, instance).clip(1)
        for label in (SIMPLIFIED, "HISAM")
    )
    left = "The share of stage one's largest hole that is left by"
    return judge(
        "MU4",
        "A single SEAMO2 leaves stage one's gaps; the hierarchy closes them",
        "single runs on 2-500 (Figures 2 and 5)",
        greater(f"{left} a single SEAMO2", {instance: (single, CLOSED)}),
        less(f"{left} the hierarchy", {instance: (hierarchy, CLOSED)}),
    )


def mu5(samples: Samples, instances: Sequence[str]) -> Claim:
    order = [("HISAM", "SEAMO2"), ("SEAMO2", "MOGLS")]
    return judge(
        "MU5",
        "Run time: HISAM below SEAMO2 below MOGLS",
        "on all four instances (Table 2)",
        less("CPU seconds", samples.pairs("cpu_seconds", order, instances)),
    )
