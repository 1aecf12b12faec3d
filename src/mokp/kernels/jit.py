"""How this package compiles its functions, and where it keeps the result."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from filelock import FileLock
from numba.core.caching import FunctionCache

from mokp.files import cache_folder
from mokp.sources import source_digest

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function that never allocates: Python hands it every array that it needs.

    Without numba's memory manager a view of a row costs nothing, and an allocation that slips
    into a search is a compile error.
    """
    return _compile(function, _nrt=False)


def inline(function: Function) -> Function:
    """A kernel that is always merged into its caller."""
    return _compile(function, _nrt=False, forceinline=True)


def view(function: Function) -> Function:
    """A helper for kernels that returns part of an array, which a kernel itself may not do."""
    return _compile(function, inline="always")


def compiled(function: Function) -> Function:
    """Compile a function that may allocate."""
    return _compile(function)


def _compile(function: Function, **options: object) -> Function:
    jit: Any = numba.njit
    dispatcher = jit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    # numba notices edits to a function's own file only, so the folder's name covers its imports.
    folder = cache_folder() / "compiled" / source_digest(function.__module__)
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, str(folder)
    try:
        cache = _LockedCache(function)
        if Path(cache.cache_path).is_relative_to(folder):
            dispatcher._cache = cache
    except RuntimeError:
        pass  # Nowhere to write: every process compiles for itself.
    finally:
        config.CACHE_DIR = usual
    return cast(Function, dispatcher)


class _LockedCache(FunctionCache):
    """numba's disk cache, made safe for processes that fill it at the same time."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with FileLock(Path(self.cache_path) / "lock"):
            return super().load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        with FileLock(Path(self.cache_path) / "lock"):
            super().save_overload(sig, data)
