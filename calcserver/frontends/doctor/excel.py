"""The add-in, xlwings and Excel's own settings."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from calcserver.base import InputError, Text, joined, speaking
from calcserver.base.messages import LANGUAGES
from calcserver.frontends.doctor.core import import_fault
from calcserver.frontends.doctor.findings import ADVICE, BROKEN, SOUND, UNUSED, Finding, run_again
from calcserver.frontends.excel import addin, installation, vba

_OFFICE = r"Microsoft\Office\16.0\Excel"
_INSTALL = Text("Cierre Excel. ", "Close Excel. ") + run_again("install excel")
_NO_WINDOWS = Text("el complemento es solo para Windows", "the add-in is for Windows only")
_NOT_INSTALLED = Text("no existe {path}", "{path} does not exist")
_UNREADABLE = Text("no se puede leer {path}: {why}", "{path} cannot be read: {why}")
_OUTDATED = Text(
    "el complemento se generó con otro Python, otro xlwings u otros plugins",
    "the add-in was built with another Python, another xlwings or other plugins",
)
_NO_DLL = Text("falta {files} en {folder}", "{files} is missing from {folder}")
_RESTORE_DLL = Text(
    "Un antivirus suele quitarla: excluya esa carpeta y ejecute "
    "«pip install --force-reinstall xlwings».",
    "An antivirus often removes it: exclude that folder and run "
    '"pip install --force-reinstall xlwings".',
)
_REPAIR_PYWIN32 = Text(
    "Ejecute «pip install --force-reinstall pywin32».",
    'Run "pip install --force-reinstall pywin32".',
)
_STORE = Text(
    "{program} viene de Microsoft Store, y suele dar «Could not activate Python COM server»",
    '{program} is from the Microsoft Store, a cause of "Could not activate Python COM server"',
)
_NOT_FROM_STORE = Text(
    "Instale Excel desde office.com y Python desde python.org.",
    "Install Excel from office.com, and Python from python.org.",
)
_NO_EXCEL = Text("no se encuentra Excel de escritorio", "desktop Excel cannot be found")
_BLOCKED = Text(
    "el Centro de confianza bloquea el complemento ({setting})",
    "the Trust Center blocks the add-in ({setting})",
)
_UNBLOCK = Text(
    "Cambie esa opción en Archivo > Opciones > Centro de confianza, o pídalo a su administrador.",
    "Change that setting in File > Options > Trust Center, or ask your administrator.",
)
_BLOCKING_SETTINGS = (
    (r"Security", "DisableAllAddins"),
    (r"Security", "RequireAddinSig"),
    (r"Security\Trusted Locations", "AllLocationsDisabled"),
)
_NO_PROJECT_ACCESS = Text(
    "«Import Functions» de xlwings no tiene acceso al proyecto VBA; el complemento no lo necesita",
    'xlwings\' "Import Functions" has no access to the VBA project; the add-in does not need it',
)
_GRANT_ACCESS = Text(
    "Solo para esa vía: active «Confiar en el acceso al modelo de objetos de proyectos de VBA».",
    'For that route only: tick "Trust access to the VBA project object model".',
)
_ONEDRIVE = Text(
    "Excel da una dirección web como ruta de los libros que están en OneDrive",
    "Excel gives a web address as the path of a workbook that is in OneDrive",
)
_LOCAL_FOLDER = Text(
    "Si Calcular no encuentra los registros de un libro, trabaje en una carpeta local.",
    "If Calculate cannot find a workbook's records, work in a local folder.",
)
_OTHER_COMPUTER = Text(
    "un libro de otro equipo puede mostrar #¿NOMBRE? o la ruta de otro complemento",
    "a workbook from another computer may show #NAME?, or the path of another add-in",
)
_RECONNECT = Text(
    "Pulse Reconectar fórmulas; si sigue, termine los procesos EXCEL.EXE que hayan quedado.",
    "Press Reconnect formulas; if it persists, end any EXCEL.EXE process left behind.",
)


def findings(folder: Path | None) -> Iterator[Finding]:
    path = installation.addin_path(folder)
    if path is None:
        yield Finding("excel", UNUSED, _NO_WINDOWS)
    elif not path.is_file():
        yield Finding("excel.addin", UNUSED, _NOT_INSTALLED.format(path=path), _INSTALL)
    else:
        try:
            yield _addin(path)
            yield _dlls()
        except InputError as error:
            yield Finding("excel.xlwings", BROKEN, "xlwings", error.text)
        yield _pywin32()
        yield from _excel_settings()
        if os.environ.get("ONEDRIVE"):
            yield Finding("excel.onedrive", ADVICE, _ONEDRIVE, _LOCAL_FOLDER)
        yield Finding("excel.links", ADVICE, _OTHER_COMPUTER, _RECONNECT)


def _addin(path: Path) -> Finding:
    try:
        found = addin.modules_of(path)
    except Exception as error:
        return Finding("excel.addin", BROKEN, _UNREADABLE.format(path=path, why=error), _INSTALL)
    for language in LANGUAGES:
        with speaking(language):
            expected = installation.current_modules()
        if all(found.get(name, "").strip() == code.strip() for name, code in expected.items()):
            return Finding("excel.addin", SOUND, str(path))
    return Finding("excel.addin", BROKEN, _OUTDATED, _INSTALL)


def _dlls() -> Finding:
    """Both, since the one that is loaded follows Excel's bitness and not Python's."""
    folder = installation.dll_folder()
    names = [vba.dll_name(bits, installation.xlwings_version()) for bits in (32, 64)]
    if missing := [name for name in names if not (folder / name).is_file()]:
        seen = _NO_DLL.format(files=joined(missing), folder=folder)
        return Finding("excel.dll", BROKEN, seen, _RESTORE_DLL)
    return Finding("excel.dll", SOUND, joined(names))


def _pywin32() -> Finding:
    if fault := import_fault("pythoncom") or import_fault("xlwings.com_server"):
        return Finding("excel.com", BROKEN, fault, _REPAIR_PYWIN32)
    return Finding("excel.com", SOUND, "pywin32")


def _excel_settings() -> Iterator[Finding]:
    excel = registry_value(r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", "")
    if excel is None:
        yield Finding("excel", BROKEN, _NO_EXCEL, _NOT_FROM_STORE)
    else:
        yield Finding("excel", SOUND, str(excel))
    for program, place in (("Excel", excel), ("Python", sys.base_prefix)):
        if "windowsapps" in str(place).lower():
            yield Finding("excel.store", BROKEN, _STORE.format(program=program), _NOT_FROM_STORE)
    for key, setting in _BLOCKING_SETTINGS:
        if _office_setting(key, setting):
            yield Finding("excel.trust", BROKEN, _BLOCKED.format(setting=setting), _UNBLOCK)
    if not _office_setting("Security", "AccessVBOM"):
        yield Finding("excel.import", ADVICE, _NO_PROJECT_ACCESS, _GRANT_ACCESS)


def _office_setting(key: str, name: str) -> object:
    policy = registry_value(rf"Software\Policies\{_OFFICE}\{key}", name)
    return registry_value(rf"Software\{_OFFICE}\{key}", name) if policy is None else policy


def registry_value(key: str, name: str) -> object:
    """The user's value, or else the machine's; None when there is neither."""
    if sys.platform == "win32":
        import winreg

        for root in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            try:
                with winreg.OpenKey(root, key) as opened:
                    return winreg.QueryValueEx(opened, name)[0]
            except OSError:
                continue
    return None
