"""Instances, and the files that hold instances and fronts."""

from mokp.problem.instance import Instance
from mokp.problem.loading import load

__all__ = ["Instance", "load"]
