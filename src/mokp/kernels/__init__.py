"""Compiled building blocks that the algorithms share."""
