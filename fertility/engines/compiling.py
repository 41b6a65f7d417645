"""The one place that calls Numba."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

log = logging.getLogger(__name__)

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so reference counting is off: it would cost more than the work in the inner loops.
# They release the GIL and run in a thread pool, because parallel=True aborts the process under request threads.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "_nrt": False}


def inlined(function: Function) -> Function:
    """Compiles a helper into the kernels that call it."""
    return cast(Function, numba.njit(forceinline=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Compiles a function that Python calls, and keeps the machine code on disk where it can."""
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:
        log.warning("No folder is writable for compiled code, so it is compiled at each start. Set NUMBA_CACHE_DIR.")
        return cast(Function, numba.njit(**_OPTIONS)(function))
