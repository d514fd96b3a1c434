"""What the buttons are called and what they say, the same in Excel and in LibreOffice."""

from typing import NamedTuple

from calcserver.base import Label, Text


class Button(NamedTuple):
    """`action` names the Python function behind it, `macro` the Basic or VBA routine."""

    action: str
    macro: str
    label: Text
    tip: Text
    icon: str


BUTTONS = (
    Button(
        "new_workbook",
        "NuevoLibro",
        Text("Nuevo libro", "New workbook"),
        Text(
            "Crea un libro de diseño con un ejemplo.", "Creates a design workbook with an example."
        ),
        "FileNew",
    ),
    Button(
        "calculate",
        "Calcular",
        Text("Calcular", "Calculate"),
        Text(
            "Analiza el libro y escribe los resultados.",
            "Runs the workbook and writes the results.",
        ),
        "CalculateNow",
    ),
    Button(
        "report",
        "Memoria",
        Text("Memoria de cálculo", "Report"),
        Text(
            "Escribe la memoria en Word, junto al libro.",
            "Writes the Word report beside the workbook.",
        ),
        "FileSaveAsWordDocx",
    ),
    Button(
        "explain_cell",
        "ExplicarCelda",
        Text("Explicar celda", "Explain this cell"),
        Text(
            "La causa de su error, o su cláusula y notas.",
            "The reason for its error, or its clause and notes.",
        ),
        "Help",
    ),
    Button(
        "reconnect",
        "Reconectar",
        Text("Reconectar fórmulas", "Reconnect formulas"),
        Text(
            "Enlaza las fórmulas con el calcserver de este equipo.",
            "Binds the formulas to this computer's calcserver.",
        ),
        "Refresh",
    ),
    Button(
        "diagnose",
        "Diagnosticar",
        Text("Diagnosticar", "Diagnose"),
        Text("Revisa la instalación.", "Checks the installation."),
        "ErrorChecking",
    ),
)

# By key, because LibreOffice's Python is given them as plain text at installation.
MESSAGES = {
    "no_workbook": Text("Abra primero un libro.", "Open a workbook first."),
    "no_cell": Text("Seleccione primero una celda.", "Select a cell first."),
    "calculating": Text("calcserver: calculando…", "calcserver: calculating…"),
    "writing": Text("calcserver: escribiendo los resultados…", "calcserver: writing the results…"),
    "reporting": Text("calcserver: escribiendo la memoria…", "calcserver: writing the report…"),
    "cancelled": Text(
        "Cálculo cancelado; el libro no cambió.", "Cancelled; the workbook is unchanged."
    ),
    "ask_cancel": Text(
        "Hay un cálculo en curso. ¿Cancelarlo?", "A calculation is running. Cancel it?"
    ),
    "protected": Text(
        "La hoja «{sheet}» está protegida; desprotéjala para escribir los resultados.",
        'The sheet "{sheet}" is protected; unprotect it so that the results can be written.',
    ),
    "failed": Text(
        "calcserver falló: {why}\nUse Diagnosticar; el detalle está en {log}.",
        "calcserver failed: {why}\nUse Diagnose; the details are in {log}.",
    ),
    "no_reply": Text("el cálculo terminó sin respuesta", "the calculation ended without a reply"),
    "never_saved": Text(
        "Guarde primero el libro como .xlsx en una carpeta de este equipo.",
        "First save the workbook as .xlsx in a folder of this computer.",
    ),
    "ask_save": Text(
        "La memoria se hace del archivo guardado. ¿Guardar el libro ahora?",
        "The report is made from the saved file. Save the workbook now?",
    ),
    "written": Text("Se escribió {file}", "Written: {file}"),
    "reconnected": Text("Fórmulas reconectadas: {count}.", "Formulas reconnected: {count}."),
}


def finished(verdict: Label) -> Text:
    return Text("Cálculo terminado: {verdict}.", "Calculation finished: {verdict}.").format(
        verdict=verdict
    )
