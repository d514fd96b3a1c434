"""The self-test: whether formulas and Calcular work in the program that has the workbook open."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from calcserver.base import (
    FAIL,
    MECHANICS,
    NOT_CHECKED,
    PASS,
    Check,
    Column,
    Field,
    Live,
    Number,
    Source,
    Step,
    Text,
    Words,
    say,
)
from calcserver.design.code import Catalogue
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import Example, Form, InputTable, Results, Sheet, Workbook
from calcserver.sheets.macro import Context, Outcome

ACCENTS = "Diseño sísmico: Δ ≤ 0,002·h"
MODES = ({"value": 3.0, "period": 1.0}, {"value": -4.0, "period": 0.1})

_SOURCE = Source(Text("Autoprueba", "Self-test"), MECHANICS)
_TOLERANCE = 1e-9
_RANGES = "{modes.value},{modes.period}"


class Probe(NamedTuple):
    """A formula, and what it gives wherever calcserver works."""

    title: Text
    formula: str
    expected: float


PROBES = (
    Probe(
        Text("Valores sueltos: a0 = 2ξ·ω1·ω2/(ω1+ω2)", "Single values: a0 = 2ξ·ω1·ω2/(ω1+ω2)"),
        'DYN_RAYLEIGH_DAMPING(1,0.25,0.05,"a0")',
        0.16 * math.pi,
    ),
    Probe(
        Text("Rangos: √(3² + 4²)", "Ranges: √(3² + 4²)"),
        f'DYN_COMBINE({_RANGES},"SRSS")',
        5,
    ),
    Probe(
        Text("Un rango como resultado: 3 − 4", "A range as the result: 3 − 4"),
        "SUM(CS_ECHO({modes.value}))",
        -1,
    ),
    Probe(
        Text("Varios resultados: a1 = 2ξ/(ω1+ω2)", "Several results: a1 = 2ξ/(ω1+ω2)"),
        "INDEX(DYN_RAYLEIGH_DAMPING(1,0.25,0.05),2,2)",
        0.01 / math.pi,
    ),
    Probe(
        Text("Un argumento omitido no es cero", "A skipped argument is not zero"),
        f'DYN_COMBINE({_RANGES},"ABS",)',
        7,
    ),
    Probe(
        Text("Un número escrito como texto: «0,25»", 'A number typed as text: "0,25"'),
        'DYN_CORRELATION("0,25",0.25)',
        1,
    ),
    Probe(
        Text("Un dato inválido da #¡VALOR! (error 3)", "Bad input gives #VALUE! (error 3)"),
        "ERROR.TYPE(DYN_CORRELATION(-1,1))",
        3,
    ),
    Probe(
        Text("Un error no toma el valor por omisión", "An error does not take the default"),
        "IF(ISERROR(DYN_CORRELATION(1,1,NA())),DYN_CORRELATION(1,1),0)",
        1,
    ),
    Probe(
        Text("CS_NOTES lee la fórmula de otra celda", "CS_NOTES reads another cell's formula"),
        'IF(ISNUMBER(FIND("CQC",CS_NOTES({probes.obtained[1]}))),1,0)',
        1,
    ),
    Probe(
        Text("Acentos y símbolos, de ida y vuelta", "Accents and symbols, there and back"),
        "IF(EXACT(CS_ECHO({words}),{words}),1,0)",
        1,
    ),
)
_MACRO = Text("Calcular lee los datos y escribe aquí", "Calculate reads the inputs and writes here")
_BASIS = Text(
    "el resultado se refiere solo a Calcular; el de cada fórmula está en la hoja Pruebas",
    "the verdict concerns Calculate alone; that of each formula is on the sheet Tests",
)
_FAILING = Text("Pruebas que fallan en este programa", "Tests that fail in this program")
_PRESS = Text("pulse Calcular", "press Calculate")
_WAITING = Text("sin recalcular", "not recalculated")


def _verdict_formula() -> str:
    passed, failed = (f'"{say(label)}"' for label in (PASS, FAIL))
    agrees = f"ABS({{obtained}}-{{expected}})<{_TOLERANCE:.9f}"
    return f"IFERROR(IF({agrees},{passed},{failed}),{failed})"


def _table(obtained: Sequence[Any], verdict: Any, macro: tuple[Any, Any]) -> dict[str, Any]:
    """NOW() makes a program evaluate each probe on opening, whatever result was saved."""
    live = [Live(f"IF(NOW()>0,{p.formula})", got) for p, got in zip(PROBES, obtained, strict=True)]
    columns = {
        "title": [*(probe.title for probe in PROBES), _MACRO],
        "expected": [*(float(probe.expected) for probe in PROBES), 0.0],
        "obtained": [*live, macro[0]],
        "verdict": [*[Live(_verdict_formula(), verdict)] * len(PROBES), macro[1]],
    }
    return {"probes": columns}


def _preview() -> dict[str, Any]:
    return _table([_WAITING] * len(PROBES), NOT_CHECKED, (_PRESS, NOT_CHECKED))


def _misread(inputs: Inputs) -> int:
    """How many of the example's cells did not arrive as they were written."""
    modes = [dict(row) for row in inputs.tables["modes"]]
    wrong = sum(row != mode for row, mode in zip(modes, MODES, strict=False))
    return wrong + abs(len(modes) - len(MODES)) + (inputs.forms["text"]["words"] != ACCENTS)


def run(inputs: Inputs, context: Context) -> Outcome:
    """The verdict is the macro's alone; the probes are judged live, by the program on trial."""
    inputs.mistakes.raise_any()
    macro = Check("selftest.macro", _MACRO, _SOURCE, _misread(inputs), 0)
    expected = [float(probe.expected) for probe in PROBES]
    count = f'IF(NOW()>0,COUNTIF({{probes.verdict}},"{say(FAIL)}"))'
    failing = Step("failing", _FAILING, int(macro.verdict == FAIL), formula=count)
    table = _table(expected, PASS, (macro.demand, macro.verdict))
    return Outcome(table, [macro], _BASIS, [failing])


def _example(catalogue: Catalogue) -> Example:
    return {"text": {"words": ACCENTS}, "modes": list(MODES)}


_TITLE = Text("Autoprueba de la instalación", "Self-test of the installation")
_WORDS = Text("Texto con acentos", "Text with accents")
_VALUE, _PERIOD = Text("Respuesta", "Response"), Text("Período", "Period")
_PROBES_TABLE = Results(
    "probes",
    Text("Pruebas", "Tests"),
    [
        Column("title", Text("Prueba", "Test"), is_text=True, width=300),
        Column("expected", Text("Esperado", "Expected"), decimals=6),
        Column("obtained", Text("Obtenido", "Obtained"), decimals=6),
        Column("verdict", Text("Resultado", "Verdict"), is_text=True),
    ],
    rows=len(PROBES) + 1,
)
_SHEETS = [
    Sheet(
        Text("Pruebas", "Tests"),
        _TITLE,
        Text(
            "Cada fórmula se evalúa al abrir el libro. Pulse Calcular para la última prueba. "
            "Si alguna falla, use Diagnosticar.",
            "Each formula is evaluated when the workbook opens. Press Calculate for the last test. "
            "If any fails, use Diagnose.",
        ),
        [_PROBES_TABLE],
    ),
    Sheet(
        Text("Datos", "Inputs"),
        Text("Datos de las pruebas", "Inputs of the tests"),
        Text("Si los cambia, las pruebas fallan.", "If you change them, the tests fail."),
        [
            Form("text", Text("Texto", "Text"), [Field("words", _WORDS, Words(_WORDS))]),
            InputTable(
                "modes",
                Text("Dos modos", "Two modes"),
                [
                    Field("value", _VALUE, Number(_VALUE, -1e6, 1e6)),
                    Field("period", _PERIOD, Number(_PERIOD, 0, 20, above=True)),
                ],
            ),
        ],
    ),
]

WORKBOOKS = [Workbook("selftest", _TITLE, _SHEETS, _example, run, preview=_preview)]
