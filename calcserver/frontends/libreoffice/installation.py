"""Putting calcserver in a LibreOffice profile, and taking it out. The user's own macros stay."""

import json
import shutil
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any

from lxml import etree

from calcserver.base import InputError, Text, say
from calcserver.base.messages import current_language
from calcserver.base.version import __version__
from calcserver.formats.saving import save_all
from calcserver.frontends.launcher import Launcher
from calcserver.frontends.libreoffice import basic, menu
from calcserver.frontends.libreoffice.profile import ensure_profile, library_index, settings_file
from calcserver.frontends.wording import BUTTONS, MESSAGES
from calcserver.host.explain import INSPECTORS
from calcserver.host.registry import installed
from calcserver.sheets.writes import FONT, NAME_PREFIX

IDLE_SECONDS = 900

_LIBRARY = "http://openoffice.org/2000/library"
_SCRIPT = "http://openoffice.org/2000/script"
_OUR_MODULES = (basic.MAIN_MODULE, basic.FUNCTIONS_MODULE)
_SHARED_SOURCES = ("button_helpers.py", "launcher.py", "http/address.py", "http/client.py")
_DAMAGED = Text(
    "el archivo del perfil está dañado ({why}); no se cambió nada",
    "the profile's file is damaged ({why}); nothing was changed",
)


def scripts_folder(profile: Path) -> Path:
    return profile / "user/Scripts/python/calcserver"


def install(profile: Path, *, compile_kernels: bool = True) -> None:
    ensure_profile(profile)
    modules = basic.modules(installed().functions)
    contents = _profile_files(profile, modules)
    scripts = scripts_folder(profile)
    shutil.rmtree(scripts, ignore_errors=True)
    for name, content in _bridge_files(_settings(compile_kernels)).items():
        (scripts / name).parent.mkdir(parents=True, exist_ok=True)
        (scripts / name).write_bytes(content)
    save_all(contents)


def uninstall(profile: Path) -> bool:
    """False when it was not installed."""
    modules = [_module_file(profile, name) for name in _OUR_MODULES]
    if not any(path.exists() for path in [*modules, scripts_folder(profile)]):
        return False
    save_all(_profile_files(profile, {}))
    for module in modules:
        module.unlink(missing_ok=True)
    shutil.rmtree(scripts_folder(profile), ignore_errors=True)
    return True


def installed_settings(profile: Path) -> dict[str, Any] | None:
    try:
        return json.loads((scripts_folder(profile) / "settings.json").read_bytes())
    except (OSError, ValueError):
        return None


def has_basic_modules(profile: Path) -> bool:
    """A LibreOffice that was open during the installation may have saved its old list over ours."""
    index = library_index(profile)
    listed = {_module_name(entry) for entry in _parsed(index)} if index.is_file() else set()
    return all(name in listed and _module_file(profile, name).is_file() for name in _OUR_MODULES)


def _settings(compile_kernels: bool) -> dict[str, Any]:
    """All that the bridge knows of calcserver, which it cannot import."""
    registry = installed()
    return {
        "version": __version__,
        "launcher": Launcher.of_this_process(current_language())._asdict(),
        "serve": [
            "serve",
            "--idle",
            str(IDLE_SECONDS),
            *([] if compile_kernels else ["--no-compile"]),
        ],
        "functions": list(registry.functions),
        "inspectors": INSPECTORS,
        "workbooks": {name: say(book.title) for name, book in registry.workbooks.items()},
        "name_prefix": NAME_PREFIX,
        "font": FONT,
        "messages": {key: say(text) for key, text in MESSAGES.items()}
        | {button.action: say(button.label) for button in BUTTONS},
    }


def _bridge_files(settings: Mapping[str, Any]) -> dict[str, bytes]:
    """LibreOffice imports from the folder `pythonpath` beside a script."""
    frontends = files("calcserver.frontends")
    bridge = frontends.joinpath("libreoffice/bridge")
    names = [f"libreoffice/bridge/{f.name}" for f in bridge.iterdir() if f.name.endswith(".py")]
    contents = {
        f"pythonpath/calcserver/frontends/{name}": frontends.joinpath(name).read_bytes()
        for name in [*_SHARED_SOURCES, *names]
    }
    for package in ("", "/frontends", "/frontends/http", "/frontends/libreoffice"):
        contents[f"pythonpath/calcserver{package}/__init__.py"] = b""
    return contents | {
        "entry.py": bridge.joinpath("entry.py").read_bytes(),
        "settings.json": json.dumps(settings, indent=1).encode(),
    }


def _profile_files(profile: Path, modules: Mapping[str, str]) -> dict[Path, bytes]:
    """The profile's own files with `modules` and the menu in them; with none, without ours."""
    contents = {
        _module_file(profile, name): _module_xml(name, source) for name, source in modules.items()
    }
    index = _parsed(library_index(profile))
    for entry in [entry for entry in index if _module_name(entry) in _OUR_MODULES]:
        index.remove(entry)
    for name in modules:
        etree.SubElement(index, f"{{{_LIBRARY}}}element", {f"{{{_LIBRARY}}}name": name})
    contents[library_index(profile)] = _serialised(index)
    if settings_file(profile).is_file():
        settings = _parsed(settings_file(profile))
        menu.remove_menu(settings)
        menu.remove_load_macro(settings)
        if modules:
            menu.add_menu(settings)
            menu.add_load_macro(settings)
        contents[settings_file(profile)] = _serialised(settings)
    return contents


def _module_file(profile: Path, name: str) -> Path:
    return library_index(profile).with_name(f"{name}.xba")


def _module_name(entry: etree._Element) -> str | None:
    return entry.get(f"{{{_LIBRARY}}}name")


def _module_xml(name: str, source: str) -> bytes:
    attributes = {f"{{{_SCRIPT}}}name": name, f"{{{_SCRIPT}}}language": "StarBasic"}
    module = etree.Element(f"{{{_SCRIPT}}}module", attributes, nsmap={"script": _SCRIPT})
    module.text = source
    return _serialised(module)


def _parsed(file: Path) -> etree._Element:
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
    try:
        return etree.fromstring(file.read_bytes(), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(_DAMAGED.format(why=error.msg)).at(str(file)) from None


def _serialised(root: etree._Element) -> bytes:
    return etree.tostring(root.getroottree(), xml_declaration=True, encoding="UTF-8")
