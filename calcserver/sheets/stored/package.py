"""A workbook's parts while some of them are being changed."""

import io
import re
import secrets
import zipfile
from collections.abc import Sequence

from lxml import etree

from calcserver.formats.xlsx import Element, XlsxFile, relationships_part

_CONTENT_TYPES = "[Content_Types].xml"
_FIXED_TIME = (1980, 1, 1, 0, 0, 0)


class Package:
    """A part that is never passed to `edit` or `replace` keeps its bytes."""

    def __init__(self, source: XlsxFile) -> None:
        self.source = source
        self._trees: dict[str, Element] = {}
        self._dropped: set[str] = set()
        self._mark = f"rows{secrets.token_hex(8)}"
        self._markup: list[bytes] = []

    def edit(self, part: str) -> Element:
        if part not in self._trees:
            self._trees[part] = self.source.xml(part)
        return self._trees[part]

    def replace(self, part: str, tree: Element) -> None:
        self._trees[part] = tree

    def placeholder(self, markup: str) -> Element:
        """A node that is saved as that markup, which spares parsing thousands of new rows."""
        self._markup.append(markup.encode())
        return etree.ProcessingInstruction(self._mark, str(len(self._markup) - 1))

    def drop_calculation_chain(self) -> None:
        """Excel rebuilds it, and calls the file damaged if it lists a cell with no formula."""
        part = self.source.part_of_kind("calcChain")
        if part is None or part in self._dropped:
            return
        self._dropped.add(part)
        for link in list(self.edit(relationships_part(self.source.workbook_part))):
            if link.get("Type", "").endswith("/calcChain"):
                link.getparent().remove(link)
        for override in list(self.edit(_CONTENT_TYPES)):
            if override.get("PartName") == f"/{part}":
                override.getparent().remove(override)

    def content(self, *, compressed: bool = True) -> bytes:
        output = io.BytesIO()
        method = zipfile.ZIP_DEFLATED if compressed else zipfile.ZIP_STORED
        with zipfile.ZipFile(output, "w") as archive:
            for part in self.source.archive.NameToInfo:
                if part in self._dropped:
                    continue
                entry = zipfile.ZipInfo(part, _FIXED_TIME)
                entry.create_system = 0
                archive.writestr(entry, self._bytes(part), method, compresslevel=1)
        return output.getvalue()

    def _bytes(self, part: str) -> bytes:
        if part not in self._trees:
            return self.source.part(part)
        tree = self._trees[part]
        content = etree.tostring(tree, xml_declaration=True, encoding="UTF-8", standalone=True)
        placeholders = re.compile(rf"<\?{self._mark} (\d+)\?>".encode())
        return placeholders.sub(lambda found: self._markup[int(found[1])], content)


def tag_in(parent: Element, name: str) -> str:
    """`name` in the namespace of `parent`."""
    return parent.tag[: parent.tag.find("}") + 1] + name


def child(parent: Element, name: str, after: Sequence[str]) -> Element:
    """That child; if it is not there, made just after the last of those that must precede it."""
    found = parent.find(f"{{*}}{name}")
    if found is None:
        earlier = {tag_in(parent, other) for other in after}
        index = max((i + 1 for i, item in enumerate(parent) if item.tag in earlier), default=0)
        found = etree.Element(tag_in(parent, name))
        parent.insert(index, found)
    return found
