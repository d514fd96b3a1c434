"""The calcserver tab of Excel's ribbon."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, tostring

from calcserver.base import Text, say
from calcserver.frontends.wording import BUTTONS

_CUSTOM_UI = "http://schemas.microsoft.com/office/2006/01/customui"


def ribbon(workbook_titles: Mapping[str, Text]) -> bytes:
    root = Element("customUI", xmlns=_CUSTOM_UI)
    tabs = SubElement(SubElement(root, "ribbon"), "tabs")
    tab = SubElement(tabs, "tab", id="calcserverTab", label="calcserver")
    group = SubElement(tab, "group", id="calcserverGroup", label="calcserver")
    for button in BUTTONS:
        look = {
            "id": f"calcserver{button.macro}",
            "label": say(button.label),
            "supertip": say(button.tip),
            "imageMso": button.icon,
            "size": "large",
        }
        if button.action == "new_workbook":
            _add_workbooks(SubElement(group, "menu", look), workbook_titles)
        else:
            SubElement(
                group, "button", look | {"tag": button.action}, onAction="CsRuntime.CsRibbon"
            )
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _add_workbooks(menu: Element, titles: Mapping[str, Text]) -> None:
    for index, (name, title) in enumerate(titles.items()):
        look = {"id": f"calcserverBook{index}", "label": say(title).replace("&", "&&")}
        SubElement(menu, "button", look | {"tag": name}, onAction="CsRuntime.CsRibbonNew")
