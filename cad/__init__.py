"""Design -> exact solids, and meshes. No engineering decision is made here: every size comes from `sizing`.

Parts are built about Z. In a gearbox each shaft's sub-assembly turns that axis into X. Files need only the kernel
(OCP), which loads in less than half of CadQuery's time, so only `assembly` and `gear` import CadQuery.
"""

import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import Literal

from sizing.base.errors import BuildError


def load(library: Literal["OCP", "cadquery"]) -> None:
    """Call it before importing a module that needs the library. Raises BuildError, which says what to install."""
    try:
        import_module(library)
    except ImportError as error:
        is_graphics = any(name in str(error) for name in ("libGL", "libX", "libexpat"))
        raise BuildError(
            f"CadQuery cannot be loaded ({error}). "
            + (
                "Install the system packages libgl1, libxrender1 and libexpat1 (Debian, Ubuntu) or mesa-libGL (Fedora)."
                if is_graphics
                else "Install it with `pip install cadquery`."
            )
            + " `size` and `check` work without it."
        ) from error


def find_kernel() -> None:
    """Raises that error at once if the kernel is missing, and takes no time to load one that is there."""
    with suppress(ImportError):
        if "OCP" not in sys.modules and find_spec("OCP"):
            return
    load("OCP")
