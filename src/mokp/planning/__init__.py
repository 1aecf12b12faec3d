"""The front of a user's table of items, with side constraints and units, and ways to view it."""

from mokp.planning.api import front

__all__ = ["front"]
