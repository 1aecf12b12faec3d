"""How this package compiles its functions, and where it keeps the result."""

from collections.abc import Callable
from functools import cached_property, update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from filelock import FileLock
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

from mokp.files import cache_folder
from mokp.sources import source_digest

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function that never allocates: Python hands it every array that it needs.

    Without numba's memory manager a view of a row costs nothing, and an allocation that slips
    into a search is a compile error.
    """
    return cast(Function, _Kernel(function, inlined=False))


def inline(function: Function) -> Function:
    """A kernel that is always merged into its caller."""
    return cast(Function, _Kernel(function, inlined=True))


def view(function: Function) -> Function:
    """A helper for kernels that returns part of an array, which a kernel itself may not do."""
    return _compile(function, "python", inline="always")


def compiled(function: Function) -> Function:
    """Compile a function that may allocate."""
    return _compile(function, "python")


class _Kernel:
    """A function compiled apart for Python and for other kernels, each when first needed.

    Unpacking Python's arguments is often more code than the function, and few kernels need it.
    """

    def __init__(self, function: Callable[..., Any], inlined: bool) -> None:
        update_wrapper(self, function)
        self._function, self._inlined = function, inlined

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self._for_python(*arguments, **named)

    @cached_property
    def _for_python(self) -> Callable[..., Any]:
        return _compile(self._function, "python", _nrt=False)

    @cached_property
    def _for_kernels(self) -> Callable[..., Any]:
        return _compile(
            self._function,
            "kernels",
            _nrt=False,
            no_cpython_wrapper=True,
            forceinline=self._inlined,
        )

    @property
    def _numba_type_(self) -> Any:
        return numba.typeof(self._for_kernels)


def _compile(function: Function, caller: str, **options: object) -> Function:
    jit: Any = numba.njit
    dispatcher = jit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    # numba notices edits to a function's own file only, so the folder's name covers its imports.
    folder = cache_folder() / "compiled" / source_digest(function.__module__) / caller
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
        # numba's own method first sets up the whole compiler, which takes longer than the loading.
        rtsys.initialize(target_context)
        with FileLock(Path(self.cache_path) / "lock"):
            return self._load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        with FileLock(Path(self.cache_path) / "lock"):
            super().save_overload(sig, data)
