"""Measures of fronts. Every objective is maximised, and a front has a point in each row.

>>> from mokp.indicators import coverage, hypervolume
>>> hypervolume([[1, 3], [2, 2]]), coverage([[2, 2]], [[1, 1], [3, 0]])
(5.0, 0.5)
"""

import lazy_loader

# The names in __init__.pyi, each imported on first use, so that a command starts quickly.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
