"""The reference benchmark for the multiobjective 0/1 knapsack problem."""

import lazy_loader

__version__ = "0.3.0"

# The names in __init__.pyi, each imported on first use, so that a command starts quickly.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
