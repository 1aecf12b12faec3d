"""Instances, and the files that hold instances and fronts."""

from mokp.problem.generator import generate as load
from mokp.problem.instance import Instance

__all__ = ["Instance", "load"]
