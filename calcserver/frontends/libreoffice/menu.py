"""The calcserver menu of Calc and its macro on loading, as entries of the profile's settings."""

from lxml import etree

from calcserver.base import say
from calcserver.frontends.libreoffice.basic import MAIN_MODULE
from calcserver.frontends.wording import BUTTONS

_OOR = "http://openoffice.org/2001/registry"
_MENU_BAR = "/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar"
_EVENTS = "/org.openoffice.Office.Events/ApplicationEvents/Bindings"
_LOADED = "OnLoadFinished"
_MENU = "calcserver"
_CALC = "com.sun.star.sheet.SpreadsheetDocument"
_SCRIPT = "vnd.sun.star.script:Standard.{module}.{macro}?language=Basic&location=application"
_LOAD_MACRO = _SCRIPT.format(module=MAIN_MODULE, macro="CalcserverLoaded")


def remove_menu(settings: etree._Element) -> None:
    """LibreOffice rewrites the entry in pieces, each under a path of its own."""
    for item in list(settings):
        path = item.get(f"{{{_OOR}}}path", "")
        names = [child.get(f"{{{_OOR}}}name") for child in item]
        if path.startswith(_MENU_BAR) and (f"['{_MENU}']" in path or names == [_MENU]):
            settings.remove(item)


def add_menu(settings: etree._Element) -> None:
    item = etree.SubElement(settings, "item", {f"{{{_OOR}}}path": _MENU_BAR})
    menu = _node(item, _MENU, Title=_MENU, Context=_CALC)
    entries = etree.SubElement(menu, "node", {f"{{{_OOR}}}name": "Submenu"})
    for index, button in enumerate(BUTTONS):
        url = _SCRIPT.format(module=MAIN_MODULE, macro=button.macro)
        _node(entries, f"m{index}", Title=say(button.label), URL=url, Target="_self", Context=_CALC)


def remove_load_macro(settings: etree._Element) -> None:
    for item in _bound_to_loading(settings):
        if _LOAD_MACRO in item.itertext():
            settings.remove(item)


def add_load_macro(settings: etree._Element) -> None:
    """An event has one macro, so one that the user bound to it stays."""
    if not _bound_to_loading(settings):
        item = etree.SubElement(settings, "item", {f"{{{_OOR}}}path": _EVENTS})
        _node(item, _LOADED, BindingURL=_LOAD_MACRO)


def _bound_to_loading(settings: etree._Element) -> list[etree._Element]:
    items = (item for item in settings if item.get(f"{{{_OOR}}}path", "").startswith(_EVENTS))
    return [item for item in items if _LOADED.encode() in etree.tostring(item)]


def _node(parent: etree._Element, name: str, **properties: str) -> etree._Element:
    node = etree.SubElement(parent, "node", {f"{{{_OOR}}}name": name, f"{{{_OOR}}}op": "replace"})
    for key, value in properties.items():
        prop = etree.SubElement(node, "prop", {f"{{{_OOR}}}name": key, f"{{{_OOR}}}op": "fuse"})
        etree.SubElement(prop, "value").text = value
    return node
