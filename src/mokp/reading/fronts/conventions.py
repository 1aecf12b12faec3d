"""What the values of a front mean: the packed profit, its negative, or the profit left out.

PlatEMO and PISA minimise the profit left out. Their values are positive, like packed profits, so
only the instance tells the two apart: a search ends above random packings and below the LP bound.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from mokp.errors import InputError
from mokp.problem.generator import SEEDS, generate
from mokp.problem.instance import MAX_TOTAL, Instance, Profits
from mokp.reading.fronts.layout import CONVENTIONS, listed
from mokp.reading.fronts.packings import Packings, evaluate_packings
from mokp.reading.fronts.sheet import Points
from mokp.reading.text import Text
from mokp.reference.bounds import unattainable

Fronts = list[Profits]

RANDOM_PACKINGS = 100
_NOISE = 1e-6  # How far a solver's floating-point output may be from a whole number.


def read_values(runs: list[Points], instance: Instance | None, convention: str | None) -> Fronts:
    """The packed profits that the values in a file stand for."""
    points, text = np.concatenate([run.values for run in runs]), runs[0].text
    signs = np.sign(points[(abs(points) > _NOISE).argmax(0), range(points.shape[1])].round(6))
    for run in runs:
        run.refuse(abs(run.values) > MAX_TOTAL, f"is beyond the limit of {MAX_TOTAL:.0e}")
        run.refuse(run.values * signs < -_NOISE, "differs in sign from the others")
    values = _whole_where_due(runs, instance)
    if not convention and signs.min() < 0 < signs.max():
        each = ",".join("negated" if sign < 0 else "profit" for sign in signs)
        cause = f"the objectives differ in sign; if some are negated, give --convention {each}"
        raise runs[0].error(0, cause)
    if not convention and signs.min() < 0:
        convention = "negated"
    elif not convention and instance:
        convention = _shown_by_packings(runs[0], instance) or _guess(values, instance, text)
    if convention not in (None, "profit"):
        text.account.facts.append(f"the values are converted as by --convention {convention}")
    fronts = [as_profits(run, convention or "profit", instance) for run in values]
    for run, front in zip(runs, fronts, strict=True):
        run.refuse(front < 0, f"does not fit the convention {convention!r}")
        if instance and run.packings is not None:
            _check_packings(run, run.packings, front, instance)
    return fronts


def as_profits(values: Profits, convention: str, instance: Instance | None) -> Profits:
    each, objectives = np.array(listed(convention)), values.shape[1]
    if len(each) not in (1, objectives):
        raise InputError(f"give one convention, or one for each of the {objectives} objectives")
    if instance is None and "left-out" in each:
        raise InputError("the convention left-out needs the instance, for its total profits")
    totals = np.where(each == "left-out", _totals(instance), 0) if instance else 0
    return np.where(each == "profit", values, totals - values)


def rounding_error(points: Profits, instance: Instance) -> Profits:
    """How far each value may lie from the exact sum of profits that it stands for.

    Whole profits add up exactly. Others may have been added in single precision, and printed with
    fewer decimals than they have.
    """
    if not instance.decimals:
        return np.zeros_like(points)
    shown = (d for d in range(instance.decimals) if np.array_equal(points.round(d), points))
    return 1e-6 * points + 0.5 * 10.0 ** -next(shown, instance.decimals)


def above_bounds(points: Profits, instance: Instance) -> NDArray[np.bool_]:
    least = points - rounding_error(points, instance)
    return unattainable(instance.whole, least * 10.0**instance.decimals)


def _guess(runs: Fronts, instance: Instance, text: Text) -> str:
    """For values that are not negated: "left-out" where only that is plausible."""
    turned = [as_profits(run, "left-out", instance) for run in runs]
    points, turned_points = np.concatenate(runs), np.concatenate(turned)
    if turned_points.min() < 0 or not _could_be_found(turned, instance):
        return "profit"
    random_points = _random_points(instance)
    as_written, as_turned, random = (
        _reach(each, instance)[:, -1].max() for each in (points, turned_points, random_points)
    )
    # On a tiny instance, random packings find the whole front, so beating them is no test.
    searched = as_turned > random
    impossible = above_bounds(points, instance)
    doubt = "the values may be packed profits, or the profits left out, as in PlatEMO"
    if searched and (impossible.all() or below_random(runs, instance, 0.5).all()):
        if other := other_instance(runs, instance):
            cause = f"as they stand, the values fit the instance {other}, not {instance.name}"
            remedy = f"give --instance {other}, or --convention left-out if they are left out"
            raise text.error(None, f"{cause}; {remedy}")
        # A real search covers two thirds of the way from a typical random packing to the bounds.
        if above_bounds(1.5 * turned_points - 0.5 * random_points.mean(axis=0), instance).any():
            return "left-out"
    better = as_turned > as_written != random  # A tie with a random packing suggests packed profit.
    poor = below_random(runs, instance).all()
    if (better and (searched or poor)) or (searched and impossible.any()):
        raise text.error(None, f"{doubt}; give --convention profit or --convention left-out")
    text.account.facts.append(f"{doubt}; they are kept, unless you give --convention left-out")
    return "profit"


def other_instance(runs: Fronts, instance: Instance) -> str | None:
    """If `instance` is one of the twelve standard ones, another that these points could be of."""
    alike = [generate(name) for name in SEEDS if name.startswith(f"{instance.n_objectives}-")]
    others = [other for other in alike if other.digest != instance.digest]
    fitting = (other.name for other in others if _could_be_found(runs, other))
    return next(fitting, None) if others != alike else None


def _could_be_found(runs: Fronts, instance: Instance) -> bool:
    poor = below_random(runs, instance).mean() >= 0.5
    return not poor and not above_bounds(np.concatenate(runs), instance).any()


def below_random(runs: Fronts, instance: Instance, quantile: float = 1) -> NDArray[np.bool_]:
    """Which runs fall short of the best random packing in each objective, and in their sum."""
    random = np.quantile(_reach(_random_points(instance), instance), quantile, axis=0)
    best = [_reach(run + rounding_error(run, instance), instance).max(axis=0) for run in runs]
    short, level = np.array(best) < random, random == 0
    return (short | level).all(axis=1) & short.any(axis=1)


def _whole_where_due(runs: list[Points], instance: Instance | None) -> Fronts:
    errors = [np.abs(run.values - np.rint(run.values)) for run in runs]
    fractions = any(error.max() > _NOISE for error in errors)
    if instance.decimals if instance else fractions:
        return [run.values for run in runs]
    for run, error in zip(runs, errors, strict=True):
        cause = "is not a whole number, as every sum of profits is; is the front scaled?"
        run.refuse(error > _NOISE, cause)
    if rounded := sum(map(np.count_nonzero, errors)):
        runs[0].text.account.facts.append(f"{rounded:,} values within 1e-6 of whole are rounded")
    return [np.rint(run.values).astype(np.int64) for run in runs]


def _shown_by_packings(run: Points, instance: Instance) -> str | None:
    if run.packings is not None and run.packings.shape[1] == instance.n_items:
        profits, fits = evaluate_packings(run.packings, instance)
        for convention in CONVENTIONS if fits.any() else ():
            gap = np.abs(as_profits(run.values, convention, instance) - profits)
            if (gap <= rounding_error(run.values, instance))[fits].all():
                return convention
    return None


def _check_packings(run: Points, packings: Packings, front: Profits, instance: Instance) -> None:
    if (size := packings.shape[1]) != instance.n_items:
        raise run.error(0, f"a packing of {size} items, but {instance.name} has {instance.n_items}")
    profits, fits = evaluate_packings(packings, instance)
    error = rounding_error(np.abs(run.values), instance)
    equal = (np.abs(front - profits) <= error).all(axis=1)
    # Many algorithms keep the overfull packing, and report the profits of its repair.
    repaired = ~fits & ~equal & (front <= profits + error).all(axis=1)
    for point in np.flatnonzero(~(equal & fits) & ~repaired)[:1]:
        gives = f"gives {tuple(profits[point].tolist())}, not {tuple(front[point].tolist())},"
        cause = "is over a capacity" if equal[point] else gives
        raise run.error(point, f"this point's packing {cause} on {instance.name}")
    if repaired.any():
        run.text.account.ignored.append("packings that are over a capacity, as before a repair")


def _reach(points: Profits, instance: Instance) -> NDArray[np.float64]:
    """Each objective as a share of its total profit, and then the sum of these shares."""
    totals = _totals(instance)
    shares = points / np.where(totals > 0, totals, 1)
    return np.column_stack([shares, shares.sum(axis=1)])


def _totals(instance: Instance) -> Profits:
    return instance.in_user_units(instance.whole.profits.sum(axis=1))


@lru_cache(maxsize=1)
def _random_points(instance: Instance) -> Profits:
    """The points of random packings: the items are shuffled, and each is packed if it fits."""
    items = np.tile(np.arange(instance.n_items), (RANDOM_PACKINGS, 1))
    room = np.tile(instance.limits, (RANDOM_PACKINGS, 1))
    points = np.zeros((RANDOM_PACKINGS, instance.n_objectives), np.int64)
    for item in np.random.default_rng(0).permuted(items, axis=1).T:
        weights = instance.weights.T[item]
        fits = (weights <= room).all(axis=1, keepdims=True)
        room -= fits * weights
        points += fits * instance.whole.profits.T[item]
    return instance.in_user_units(points)
