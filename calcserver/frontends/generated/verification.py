"""The verification page: what each edition was checked against, and what is unconfirmed."""

import importlib
import pkgutil
from collections import Counter
from collections.abc import Iterator, Mapping
from types import ModuleType

from calcserver.base import PackagePlugin, Unconfirmed, joined
from calcserver.frontends.generated.markdown import NOTICE, escaped, page, table
from calcserver.host.registry import Registry

_STATUSES = table(
    ["Status", "Meaning", "What the engineer sees"],
    [
        ["text of the standard", "read in the standard itself", "the clause"],
        [
            "secondary source",
            "read in notes, theses or programs that cite it",
            "the clause, so marked",
        ],
        ["unconfirmed", "recalled, inferred or adopted", "a note on each result that rests on it"],
        ["research", "a published proposal, not a code", "labelled; it decides no verdict"],
        ["mechanics", "follows from equilibrium or dynamics", "the formula"],
    ],
)
_CORE_TOPICS = ("calcserver.design", "calcserver.functions", "calcserver.sheets")


def verification_page(registry: Registry) -> str:
    parts = [
        "# Verification",
        NOTICE,
        "No engineer has reviewed these implementations against the published standards. The "
        "solvers' checks are in [solver.md](solver.md) and [nonlinear.md](nonlinear.md).",
        _STATUSES,
    ]
    listed: set[Unconfirmed] = set()
    for topic in _plugin_topics(registry):
        parts += _section(topic, registry, listed)
    core = [
        item for name in _CORE_TOPICS for item in _unconfirmed_in(importlib.import_module(name))
    ]
    return page(*parts, "## Methods of the core", _unconfirmed_table(core, listed))


def _plugin_topics(registry: Registry) -> Iterator[ModuleType]:
    for plugin in registry.plugins:
        if isinstance(plugin, PackagePlugin):
            yield from map(importlib.import_module, plugin.topics())


def _section(topic: ModuleType, registry: Registry, listed: set[Unconfirmed]) -> list[str]:
    unconfirmed = [item for item in _unconfirmed_in(topic) if item not in listed]
    checked_against = getattr(topic, "CHECKED_AGAINST", None)
    if checked_against is None and not unconfirmed:
        return []
    statuses = Counter(
        function.source.status
        for function in registry.functions.values()
        if function.body.__module__.startswith(topic.__name__ + ".")
    )
    counts = joined(status.text + f" {count}" for status, count in statuses.most_common()).en
    return [
        "## " + (topic.__doc__ or topic.__name__).splitlines()[0].rstrip("."),
        escaped(" ".join((checked_against or "Shared by the editions of this plugin.").split())),
        *([f"Cell functions by status: {counts}."] if counts else []),
        _unconfirmed_table(unconfirmed, listed),
    ]


def _unconfirmed_table(items: list[Unconfirmed], listed: set[Unconfirmed]) -> str:
    new = [item for item in dict.fromkeys(items) if item not in listed]
    listed.update(new)
    rows = [[item.clause, item.subject, item.override and f"`{item.override}`"] for item in new]
    return table(["Clause", "Unconfirmed", "Override"], rows) if rows else "No unconfirmed value."


def _unconfirmed_in(package: ModuleType) -> Iterator[Unconfirmed]:
    seen: set[int] = set()
    for found in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        for name, value in vars(importlib.import_module(found.name)).items():
            if not name.startswith("__"):
                yield from _within(value, seen)


def _within(value: object, seen: set[int]) -> Iterator[Unconfirmed]:
    """Also those held in tables, and in the records that describe an edition."""
    if id(value) in seen or isinstance(value, ModuleType | type | str) or callable(value):
        return
    seen.add(id(value))
    if isinstance(value, Unconfirmed):
        yield value
        return
    if isinstance(value, list | tuple):
        parts = list(value)
    else:
        parts = list(
            (value if isinstance(value, Mapping) else getattr(value, "__dict__", {})).values()
        )
    for part in parts:
        yield from _within(part, seen)
