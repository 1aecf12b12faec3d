"""Names for the arrays that kernels pass around, and makers for empty ones."""

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
Singles = NDArray[np.float32]


def integers(*shape: int) -> Integers:
    return np.zeros(shape, np.int64)


def floats(*shape: int) -> Floats:
    return np.zeros(shape, np.float64)


def singles(*shape: int) -> Singles:
    return np.zeros(shape, np.float32)
