"""Python, its libraries and the plugins."""

import platform
import sys
from collections.abc import Iterator
from importlib import import_module

from calcserver.base import Text, joined
from calcserver.base.version import __version__
from calcserver.frontends.doctor.findings import BROKEN, SOUND, Finding
from calcserver.host.registry import installed

_LIBRARIES = (
    "scipy.linalg",
    "numba",
    "shapely",
    "lxml.etree",
    "xlsxwriter",
    "formualizer",
    "docx",
    "matplotlib",
    "starlette",
    "uvicorn",
)
_REINSTALL = Text(
    "Vuelva a instalar calcserver; un antivirus puede haber quitado archivos.",
    "Install calcserver again; an antivirus may have removed files.",
)
_REPAIR_PLUGIN = Text("Actualice o desinstale ese plugin.", "Update or uninstall that plugin.")
_LOADED = Text("{functions} funciones, {books} libros", "{functions} functions, {books} workbooks")


def findings() -> Iterator[Finding]:
    about = f"calcserver {__version__}, Python {platform.python_version()}, {sys.executable}"
    yield Finding("python", SOUND, about)
    faults = [fault for name in _LIBRARIES if (fault := import_fault(name))]
    if faults:
        yield Finding("libraries", BROKEN, joined(faults, "; "), _REINSTALL)
    else:
        yield Finding("libraries", SOUND, joined(name.partition(".")[0] for name in _LIBRARIES))
    yield from _plugins()


def import_fault(module: str) -> str | None:
    try:
        import_module(module)
    except Exception as error:
        return f"{module}: {error}"
    return None


def _plugins() -> Iterator[Finding]:
    registry = installed()
    failures = [joined([p.name, why], ": ") for p in registry.reports() for why in p.failures]
    for failure in failures:
        yield Finding("plugins", BROKEN, failure, _REPAIR_PLUGIN)
    if not failures:
        counts = {"functions": len(registry.functions), "books": len(registry.workbooks)}
        yield Finding("plugins", SOUND, _LOADED.format(**counts))
