"""The script that Basic calls."""

from __future__ import annotations

from typing import Any

from calcserver.frontends.libreoffice.bridge import buttons, functions


def call(name: str, arguments: tuple[Any, ...]) -> Any:
    return functions.call(name, arguments)


def press(action: str, document: Any) -> str:
    return buttons.press(action, document)
