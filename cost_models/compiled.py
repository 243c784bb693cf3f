"""The one way in which hot loops are compiled."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_TESTED_NUMBA = "0.68."


def kernel(function: Function) -> Function:
    """Compile on first call, release the GIL, and cache the machine code where that is possible.

    numba checks only the kernel's own file for changes. After editing a kernel that another
    file's kernel calls, delete the `__pycache__` folders. Its cache also names the classes of a
    kernel's arguments, so a release that renames one must rename the kernel too.
    """
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # neither the package's folder nor the user's cache is writable
        return cast(Function, numba.njit(**options)(function))
    if numba.__version__.startswith(_TESTED_NUMBA) and hasattr(compiled, "_cache"):
        compiled._cache.load_overload = partial(_load, compiled._cache)
    return cast(Function, compiled)


def _load(cache: Any, signature: Any, context: Any) -> Any:
    """Load machine code without first setting up the compiler, which takes over half a second.

    This reaches into numba, so other releases of it keep their own way.
    """
    from numba.core.runtime import rtsys

    rtsys.initialize(context)
    with cache._guard_against_spurious_io_errors():
        return cache._load_overload(signature, context)
