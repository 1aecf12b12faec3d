"""Exact Pareto fronts, reference sets and ideal points."""

from mokp.reference.api import cached_front, front
from mokp.reference.result import Front
from mokp.reference.store import load_front, save_front

__all__ = ["Front", "cached_front", "front", "load_front", "save_front"]
