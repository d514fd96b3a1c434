"""Runs in the Python that has `uno`: does what each line of standard input asks of LibreOffice."""

import json
import sys
import time
import traceback
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Driver:
    def __init__(self, pipe):
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
        for _ in range(600):
            try:
                self.context = resolver.resolve(
                    f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext"
                )
                break
            except NoConnectException:
                time.sleep(0.1)
        else:
            sys.exit("LibreOffice did not start")
        self.desktop = self.context.getByName("/singletons/com.sun.star.frame.theDesktop")
        self.document = None

    def cells(self, sheet, address):
        return self.document.Sheets.getByName(sheet).getCellRangeByName(address)

    def open(self, path):
        self.close()
        never_its_macros = properties(MacroExecutionMode=0)
        url = Path(path).as_uri()
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, never_its_macros)

    def close(self):
        if self.document:
            self.document.close(True)
        self.document = None

    def recalculate(self):
        self.document.calculateAll()

    def set(self, sheet, address, value):
        cell = self.cells(sheet, address)
        if isinstance(value, str):
            cell.setFormula(value) if value.startswith("=") else cell.setString(value)
        else:
            cell.setValue(value)

    def get(self, sheet, address):
        cell = self.cells(sheet, address)
        return cell.String if cell.getError() else cell.getDataArray()[0][0]

    def select(self, sheet, address):
        self.document.CurrentController.select(self.cells(sheet, address))

    def protect(self, sheet):
        self.document.Sheets.getByName(sheet).protect("")

    def enter_array(self, sheet, address, formula):
        self.cells(sheet, address).setArrayFormula(formula)

    def mark_saved(self):
        self.document.setModified(False)

    def undo(self):
        self.document.UndoManager.undo()

    def macro(self, name):
        """Run a Basic macro, as its menu entry does."""
        return self._script(f"Standard.{name}?language=Basic&location=application")

    def press(self, action):
        """What a menu entry does, and the message that it would show."""
        entry = "calcserver|entry.py$press?language=Python&location=user"
        return self._script(entry, action, self.document)

    def _script(self, name, *arguments):
        factory = "/singletons/com.sun.star.script.provider.theMasterScriptProviderFactory"
        provider = self.context.getByName(factory).createScriptProvider("")
        return provider.getScript(f"vnd.sun.star.script:{name}").invoke(arguments, (), ())[0]

    def menu(self):
        provider = self.context.getByName(
            "/singletons/com.sun.star.configuration.theDefaultProvider"
        )
        bar = provider.createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationAccess",
            properties(nodepath="/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar"),
        )
        entries = bar.getByName("calcserver").Submenu
        return {entries[name].Title: entries[name].URL for name in entries.ElementNames}

    def save_as(self, path):
        self.document.storeToURL(
            Path(path).as_uri(), properties(FilterName="Calc MS Excel 2007 XML")
        )

    def quit(self):
        self.close()
        self.desktop.terminate()


def main(pipe):
    driver = Driver(pipe)
    for line in sys.stdin:
        method, *arguments = json.loads(line)
        try:
            reply = {"value": getattr(driver, method)(*arguments)}
        except Exception:
            reply = {"error": traceback.format_exc()}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
