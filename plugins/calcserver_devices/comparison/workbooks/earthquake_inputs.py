"""The sheet that chooses the target spectrum."""

from calcserver.base import Label, Text
from calcserver.base.common_arguments import PERIOD
from calcserver.sheets.fields import choice, entry, optional
from calcserver.sheets.layout import Form, InputTable, Sheet
from calcserver_devices.common import arguments as shared
from calcserver_devices.common.arguments import between
from calcserver_devices.common.coefficients import TABLES
from calcserver_devices.comparison.suite_rules import AS_TYPED, RULES
from calcserver_devices.nch2745_2003 import spectrum as nch2745

FROM_CODE = Label("code", "norma", "code")
FROM_TABLE = Label("table", "tabla", "table")
FROM_NCH2745 = Label("NCh2745-2003", "NCh2745:2003", "NCh2745:2003")


EARTHQUAKE = Form(
    "earthquake",
    Text("Espectro objetivo", "Target spectrum"),
    [
        entry(
            "spectrum_source",
            "Origen del espectro",
            "Source of the spectrum",
            choice(
                "El de la hoja Norma, la tabla de abajo o NCh2745",
                "That of the Code sheet, the table below, or NCh2745",
                (FROM_CODE, FROM_TABLE, FROM_NCH2745),
            ),
        ),
        entry(
            "spectrum_factor",
            "Factor del espectro",
            "Factor on the spectrum",
            between(
                "1 para el sismo de diseño; más para el máximo (1.2 en NCh2745)",
                "1 for the design earthquake; more for the maximum (1.2 in NCh2745)",
                0.1,
                5,
            ),
        ),
        optional(
            "damping_rule",
            "Reducción por amortiguamiento",
            "Reduction for damping",
            choice(
                "Tabla de coeficientes B; vacío: la regla de la propia norma",
                "Table of coefficients B; blank: the code's own rule",
                TABLES,
            ),
        ),
        optional("nch_zone", "Zona (NCh2745)", "Zone (NCh2745)", nch2745.ZONE),
        optional("nch_soil", "Suelo (NCh2745)", "Soil (NCh2745)", nch2745.SOIL),
        entry(
            "suite_rule",
            "Regla que deben cumplir los registros",
            "Rule that the records must meet",
            choice(
                "Se revisa además de la regla de la hoja Registros",
                "Checked on top of the rule on the Records sheet",
                (AS_TYPED, *RULES),
            ),
        ),
    ],
)
SPECTRUM_TABLE = InputTable(
    "spectrum_table",
    Text(
        "Espectro elástico al 5 %, si el origen es «tabla»",
        'Elastic 5 % spectrum, for the source "table"',
    ),
    [entry("period", "Período", "Period", PERIOD), entry("ordinate", "Sa", "Sa", shared.ORDINATE)],
)
EARTHQUAKE_SHEET = Sheet(
    Text("Sismo", "Earthquake"),
    Text("Sismo", "Earthquake"),
    Text(
        "El libro analiza un solo nivel de sismo, sin reducir. La estabilidad y la carrera de los "
        "aisladores deben revisarse con el sismo máximo.",
        "The workbook analyses one level of earthquake, unreduced. The isolators' stability and "
        "travel must be checked under the maximum earthquake.",
    ),
    [EARTHQUAKE, SPECTRUM_TABLE],
)
