"""What a plugin needs to join the host: the hook marker, and discovery inside a package."""

import importlib
import pkgutil
from collections.abc import Iterator
from importlib.util import find_spec
from types import ModuleType
from typing import Any

import pluggy

from calcserver.base.declarations import Function

hookimpl = pluggy.HookimplMarker("calcserver")


def modules_in(name: str) -> Iterator[ModuleType]:
    """The module `name` and, if it is a package, the modules directly inside it."""
    module = importlib.import_module(name)
    yield module
    for child in pkgutil.iter_modules(getattr(module, "__path__", [])):
        yield importlib.import_module(f"{name}.{child.name}")


def functions_in(name: str) -> list[Function]:
    """The cell functions in a module, or in the modules of a package.

    Those that a factory makes, and so have no name in the module, go in its FUNCTIONS list.
    """
    found = (
        getattr(item, "declaration", item)
        for module in modules_in(name)
        for item in (*filter(callable, vars(module).values()), *getattr(module, "FUNCTIONS", ()))
    )
    return list(dict.fromkeys(item for item in found if isinstance(item, Function)))


class PackagePlugin:
    """A plugin with one sub-package per edition or topic.

    Each may hold `functions` (cell functions), `codes` (CODES), `rules` (MEMBER_RULES) and
    `workbooks` (WORKBOOKS). Each of those is imported only when the host asks for its kind.
    Its CHECKED_AGAINST, a few sentences, goes on the verification page.
    """

    def __init__(self, package: str) -> None:
        self.package = package

    def topics(self) -> list[str]:
        path = importlib.import_module(self.package).__path__
        return [f"{self.package}.{one.name}" for one in pkgutil.iter_modules(path) if one.ispkg]

    def _parts(self, part: str) -> list[str]:
        return [name for topic in self.topics() if find_spec(name := f"{topic}.{part}")]

    def _listed(self, part: str, attribute: str) -> list[Any]:
        modules = map(importlib.import_module, self._parts(part))
        return [item for module in modules for item in getattr(module, attribute)]

    @hookimpl
    def calcserver_functions(self) -> list[Function]:
        found = (item for name in self._parts("functions") for item in functions_in(name))
        return list(dict.fromkeys(found))

    @hookimpl
    def calcserver_seismic_codes(self) -> list[Any]:
        return self._listed("codes", "CODES")

    @hookimpl
    def calcserver_member_rules(self) -> list[Any]:
        return self._listed("rules", "MEMBER_RULES")

    @hookimpl
    def calcserver_workbooks(self) -> list[Any]:
        return self._listed("workbooks", "WORKBOOKS")
