from typing import Annotated

from calcserver.base import STANDARD, Number, Source, Text, Value, Words, cell_function, units
from calcserver.design.calculation import Calculation

ANY = Text("dato", "input")
Amount = Annotated[float, Number(ANY, 0, 100)]


@cell_function("XX_SHEAR", ANY, Source("4.2", STANDARD), {"V": Value(ANY, units.FORCE)})
def shear(weight: Amount, edition: Annotated[str, Words(ANY)], c: Amount, *, f: Amount = 1.0):
    return {"V": weight * c * f * len(edition)}


def test_a_call_records_its_value_formula_unit_and_clause():
    calculation = Calculation({"c": 0.25}, ["c"], {"edition": "new"})
    calculation.heading(ANY)
    calculation.state("total", "W", ANY, 40.0)
    calculation.state("half", "f", ANY, 0.5)
    assert calculation.call("v", "V", shear, "V", weight="total", f=None) == 30
    assert calculation.call("v2", "V", shear, "V", weight="total", f="half") == 15
    *_, plain, halved = calculation.steps[0].steps
    assert plain.formula == 'XX_SHEAR({total},"new",{c},"V")'
    assert halved.formula == 'XX_SHEAR({total},"new",{c},"V","",{half})'
    assert (plain.dimension, plain.source.clause) == (units.FORCE, "4.2")


def test_a_heading_without_steps_is_left_out():
    calculation = Calculation({})
    calculation.heading(ANY)
    assert calculation.steps == []
