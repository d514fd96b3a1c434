"""What a plugin needs to join the host: the hook marker, and discovery inside a package."""

import importlib
import pkgutil
from collections.abc import Iterable, Iterator, Sequence
from importlib.util import find_spec
from pathlib import Path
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
    return _declared_in(modules_in(name))


def _declared_in(modules: Iterable[ModuleType]) -> list[Function]:
    found = (
        getattr(item, "declaration", item)
        for module in modules
        for item in (*filter(callable, vars(module).values()), *getattr(module, "FUNCTIONS", ()))
    )
    return list(dict.fromkeys(item for item in found if isinstance(item, Function)))


def functions_for(wanted: str | None, names: Sequence[str]) -> list[Function]:
    """The cell functions in those modules and packages, or just enough to offer `wanted`.

    A cold call would spend most of its time importing functions that it does not use, so the
    source is first searched for the module that declares that name.
    """
    if wanted:
        literal = f'"{wanted}",'.encode()
        sources = (source for name in names for source in _sources(name))
        modules = (
            importlib.import_module(m) for m, path in sources if literal in path.read_bytes()
        )
        if found := [function for function in _declared_in(modules) if function.name == wanted]:
            return found
    return list(dict.fromkeys(function for name in names for function in functions_in(name)))


def _sources(name: str) -> Iterator[tuple[str, Path]]:
    """Each module in `name` with its file, without importing any."""
    spec = find_spec(name)
    if spec and spec.submodule_search_locations:
        folder = Path(spec.submodule_search_locations[0])
        for path in sorted(folder.rglob("*.py")):
            parts = path.relative_to(folder).with_suffix("").parts
            yield ".".join((name, *parts)).removesuffix(".__init__"), path
    elif spec and spec.origin and Path(spec.origin).is_file():
        yield name, Path(spec.origin)


class PackagePlugin:
    """A plugin with one sub-package per edition or topic.

    Each may hold `functions` (cell functions), `codes` (CODES), `rules` (MEMBER_RULES) and
    `workbooks` (WORKBOOKS). Each of those is imported only when the host asks for its kind.
    Its CHECKED_AGAINST, a few sentences, goes on the verification page.
    `prefix` starts the name of each of its functions.
    """

    def __init__(self, package: str, prefix: str = "") -> None:
        self.package, self.prefix = package, prefix

    def topics(self) -> list[str]:
        path = importlib.import_module(self.package).__path__
        return [f"{self.package}.{one.name}" for one in pkgutil.iter_modules(path) if one.ispkg]

    def _parts(self, part: str) -> list[str]:
        return [name for topic in self.topics() if find_spec(name := f"{topic}.{part}")]

    def _listed(self, part: str, attribute: str) -> list[Any]:
        modules = map(importlib.import_module, self._parts(part))
        return [item for module in modules for item in getattr(module, attribute)]

    @hookimpl
    def calcserver_functions(self, wanted: str | None) -> list[Function]:
        if wanted and not wanted.startswith(self.prefix):
            return []
        return functions_for(wanted, self._parts("functions"))

    @hookimpl
    def calcserver_seismic_codes(self) -> list[Any]:
        return self._listed("codes", "CODES")

    @hookimpl
    def calcserver_member_rules(self) -> list[Any]:
        return self._listed("rules", "MEMBER_RULES")

    @hookimpl
    def calcserver_workbooks(self) -> list[Any]:
        return self._listed("workbooks", "WORKBOOKS")
