"""Building calcserver.xlam without Excel. This is the only module that knows pyOpenVBA."""

import io
import zipfile
from collections.abc import Mapping
from importlib.metadata import distribution
from pathlib import Path
from tempfile import TemporaryDirectory

from pyopenvba import ExcelFile

from calcserver.frontends.excel.vba import ADD_IN, EVENTS_MODULE

_RIBBON_PART = "customUI/customUI.xml"
# The template's own code reads its settings from whichever workbook is active.
_TEMPLATE_MODULES = ("xlwings", "Dictionary", "RibbonMyAddin")


def build(modules: Mapping[str, str], ribbon: bytes) -> bytes:
    """The container is the empty add-in that xlwings ships, which Excel itself saved."""
    template = distribution("xlwings").locate_file("xlwings/quickstart_addin_ribbon.xlam")
    with TemporaryDirectory() as folder, ExcelFile(Path(str(template))) as addin:
        project = addin.vba_project()
        for name in _TEMPLATE_MODULES:
            project.delete_module(name)
        addin.remove_reference("MSForms")
        for name, source in modules.items():
            store = addin.set_module if name == EVENTS_MODULE else project.add_module
            store(name, source.replace("\n", "\r\n"))
        addin.save(Path(folder) / ADD_IN)
        return _with_ribbon(Path(folder) / ADD_IN, ribbon)


def modules_of(path: Path) -> dict[str, str]:
    """The code of an add-in's modules, without the attributes that VBA puts before it."""
    with ExcelFile(path) as addin:
        return {
            name: "".join(
                f"{line}\n" for line in text.splitlines() if not line.startswith("Attribute ")
            )
            for name, text in addin.vba_modules().items()
        }


def _with_ribbon(path: Path, ribbon: bytes) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(content, "w") as target:
        for part in source.infolist():
            target.writestr(part, ribbon if part.filename == _RIBBON_PART else source.read(part))
    return content.getvalue()
