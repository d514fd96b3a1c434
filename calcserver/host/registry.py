"""What is installed: the plugins found by entry point, and what each contributes."""

import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import TYPE_CHECKING, Any, NamedTuple

import pluggy

from calcserver.base import Function, InputError, Text, fold, joined
from calcserver.base.declarations import FUNCTION_NAME
from calcserver.base.version import __version__
from calcserver.host import core_plugin, hooks

if TYPE_CHECKING:
    from calcserver.design.code import MemberRules, SeismicCode
    from calcserver.sheets.layout import Workbook

CORE = "core"

# Each kind of contribution, and the attribute that names one.
_NAMED_BY = {"functions": "name", "seismic_codes": "id", "member_rules": "id", "workbooks": "name"}

_FAILED = Text("no se pudo cargar: {error}", "could not be loaded: {error}")
_TAKEN = Text(
    "«{name}» ya lo aporta el plugin {owner}; se ignora el duplicado",
    '"{name}" already comes from plugin {owner}; the duplicate is ignored',
)
_BAD_NAME = Text(
    "«{name}» no sirve como nombre de función; use PREFIJO_NOMBRE, en mayúsculas",
    '"{name}" cannot name a function; use PREFIX_NAME, in capitals',
)
_UNKNOWN = Text("no existe la función «{name}»", 'there is no function "{name}"')


class Failure(NamedTuple):
    plugin: str
    reason: Text


class PluginReport(NamedTuple):
    """`contributions` lists names by kind."""

    name: str
    version: str
    contributions: Mapping[str, list[str]]
    failures: list[Text]


class Registry:
    """A plugin that fails is reported, and the rest still work."""

    def __init__(self, found: Iterable[EntryPoint] | None = None) -> None:
        self._manager = pluggy.PluginManager("calcserver")
        self._manager.add_hookspecs(hooks)
        self._manager.register(core_plugin, CORE)
        self._lock = threading.RLock()
        self._items: dict[str, dict[str, Any]] = {kind: {} for kind in _NAMED_BY}
        self._called: dict[str, Function] = {}
        self._owners: dict[tuple[str, str], str] = {}
        self._points: dict[str, EntryPoint | None] = {CORE: None}
        self.failures: list[Failure] = []
        points = entry_points(group="calcserver") if found is None else found
        # The first to offer a name keeps it, so ours come before an office's own.
        for point in sorted(points, key=lambda p: (not _is_built_in(p), p.name)):
            self._register(point)
        self._unasked = {
            kind: getattr(self._manager.hook, f"calcserver_{kind}").get_hookimpls()
            for kind in _NAMED_BY
        }

    def _register(self, point: EntryPoint) -> None:
        self._points.setdefault(point.name, point)
        plugin = None
        try:
            plugin = point.load()
            self._manager.register(plugin, point.name)
            self._manager.check_pending()
        except (Exception, SystemExit) as error:
            if plugin is not None and self._manager.get_name(plugin) == point.name:
                self._manager.unregister(plugin)
            self._fail(point.name, error)

    def _fail(self, plugin: str, error: BaseException) -> None:
        reason = _FAILED.format(error=f"{type(error).__name__}: {error}")
        self.failures.append(Failure(plugin, reason))

    def _offers(self, hook: pluggy.HookImpl, wanted: str | None = None) -> list[Any]:
        items: Any = (hook.function(wanted) if hook.argnames else hook.function()) or ()
        return [getattr(item, "declaration", item) for item in items]

    def _ask(self, kind: str) -> dict[str, Any]:
        """Each plugin is asked on its own, so that its failure costs the others nothing."""
        with self._lock:
            unasked = self._unasked[kind]
            while unasked:
                hook = unasked.pop(0)
                try:
                    for item in self._offers(hook):
                        self._add(kind, hook.plugin_name, item)
                except (Exception, SystemExit) as error:
                    self._fail(hook.plugin_name, error)
            return self._items[kind]

    def _find(self, name: str) -> Function | None:
        """One function, loading as little as can be. Any trouble is left for `_ask` to report."""
        with self._lock, suppress(Exception, SystemExit):
            for hook in self._unasked["functions"]:
                for function in self._offers(hook, name):
                    if function.name == name and function.arguments is not None:
                        return function
        return None

    def _add(self, kind: str, plugin: str, item: Any) -> None:
        name = getattr(item, _NAMED_BY[kind])
        if owner := self._owners.get((kind, fold(name))):
            self.failures.append(Failure(plugin, _TAKEN.format(name=name, owner=owner)))
        elif kind == "functions" and not FUNCTION_NAME.fullmatch(name):
            self.failures.append(Failure(plugin, _BAD_NAME.format(name=name)))
        else:
            self._items[kind][name] = item
            self._owners[kind, fold(name)] = plugin

    def _is_sound(self, function: Function) -> bool:
        try:
            return function.arguments is not None
        except Exception as error:
            with self._lock:
                self._items["functions"].pop(function.name, None)
                self._fail(self.plugin_of("functions", function.name), error)
            return False

    def _look_up(self, name: str) -> Function | None:
        if name in self._called or not FUNCTION_NAME.fullmatch(name):
            return self._called.get(name)
        if function := self._find(name) or self.functions.get(name):
            self._called[name] = function
        return function

    def offers(self, name: str) -> bool:
        """Whether a function has that name, without loading the plugins that do not matter."""
        return self._look_up(name) is not None

    def function(self, name: str) -> Function:
        key = name.strip().upper()
        if function := self._look_up(key):
            return function
        import difflib

        text = _UNKNOWN.format(name=name[:80])
        if close := difflib.get_close_matches(key, self.functions, 3):
            hint = Text("; ¿quiso decir {names}?", "; did you mean {names}?")
            text += hint.format(names=joined(close))
        raise InputError(text + self.failure_hint())

    def failure_hint(self) -> Text | str:
        """To add to a "not found" message, since a broken plugin may be its cause."""
        if not self.failures:
            return ""
        hint = Text(" (hay plugins con fallas: {names})", " (some plugins failed: {names})")
        return hint.format(names=joined(dict.fromkeys(f.plugin for f in self.failures)))

    @property
    def functions(self) -> Mapping[str, Function]:
        declared = sorted(self._ask("functions").items())
        return {name: function for name, function in declared if self._is_sound(function)}

    @property
    def seismic_codes(self) -> "Mapping[str, SeismicCode]":
        return self._ask("seismic_codes")

    @property
    def member_rules(self) -> "Mapping[str, MemberRules]":
        return self._ask("member_rules")

    @property
    def workbooks(self) -> "Mapping[str, Workbook]":
        return self._ask("workbooks")

    @property
    def plugins(self) -> list[object]:
        return [plugin for _, plugin in self._manager.list_name_plugin()]

    def plugin_of(self, kind: str, name: str) -> str:
        return self._owners[kind, fold(name)]

    def reports(self) -> Iterator[PluginReport]:
        """Load everything, and say what each plugin gave and what went wrong."""
        names = {kind: list(getattr(self, kind)) for kind in _NAMED_BY}
        for plugin, point in self._points.items():
            yield PluginReport(
                plugin,
                point.dist.version if point and point.dist else __version__,
                {k: [n for n in names[k] if self.plugin_of(k, n) == plugin] for k in names},
                [failure.reason for failure in self.failures if failure.plugin == plugin],
            )


def _is_built_in(point: EntryPoint) -> bool:
    return point.dist is not None and point.dist.name == "calcserver"


@cache
def installed() -> Registry:
    """The registry of this process."""
    return Registry()
