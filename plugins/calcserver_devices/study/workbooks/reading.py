"""The workbook's inputs as a Study."""

from calcserver.base import Text
from calcserver.base.limits import Limit
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.macro import Context
from calcserver.sheets.motions import read_motions
from calcserver_devices.common.bounds import LOWER, NOMINAL, UPPER
from calcserver_devices.comparison.choices import ISOLATED
from calcserver_devices.comparison.workbooks.reading import (
    read_common_choices,
    require_system,
)
from calcserver_devices.study.cases import REFERENCE_FACTOR, Study
from calcserver_devices.study.workbooks.buildings import read_buildings
from calcserver_devices.study.workbooks.inputs import (
    AT_BOUNDS,
    BUILDINGS,
    COMPARISON,
    FACTORS,
    SITES,
    STUDY,
)
from calcserver_devices.study.workbooks.sites import read_sites

MOST_CASES = Limit(500, Text("Edificios × sitios", "Buildings × sites"))
MOST_FACTORS = Limit(30, Text("Factores del análisis incremental", "Incremental factors"))

_EMPTY = Text("la lista está vacía", "the list is empty")
_REPEATED = Text("el factor {factor:g} está repetido", "the factor {factor:g} is repeated")


def read_study(inputs: Inputs, context: Context) -> tuple[Study, tuple[str, str]]:
    """With the names of the building and the site whose curves are drawn. Raises every mistake."""
    form, comparison, mistakes = (
        inputs.forms[STUDY.key],
        inputs.forms[COMPARISON.key],
        inputs.mistakes,
    )
    MOST_CASES.check(len(inputs.tables[BUILDINGS.key]) * len(inputs.tables[SITES.key]))
    isolated = False
    with mistakes.gathering():
        isolated = comparison[ISOLATED]
    buildings = read_buildings(inputs, context)
    sites = read_sites(inputs, context.catalogue, isolated=isolated)
    listing, factors = read_motions(inputs, context), _factors(inputs)
    shown = []
    for table, named, key in (BUILDINGS, buildings, "shown_building"), (SITES, sites, "shown_site"):
        if not inputs.tables[table.key]:
            mistakes.add(_EMPTY, table.title)
        elif named:
            with mistakes.gathering():
                shown.append(named.find(form[key] or next(iter(named)), form.place(key)).name)
    mistakes.raise_any()
    choices = read_common_choices(inputs, {}, [])
    require_system(choices, comparison["proposed"], comparison, "proposed")
    study = Study(
        list(buildings.values()),
        list(sites.values()),
        choices,
        (LOWER, UPPER) if form["properties"] == AT_BOUNDS else (NOMINAL,),
        listing,
        factors,
        form["longest_step"],
    )
    return study, (shown[0], shown[1])


def _factors(inputs: Inputs) -> list[float]:
    typed = set[float]()
    for row in inputs.tables[FACTORS.key]:
        with inputs.mistakes.gathering():
            if row["factor"] in typed:
                raise row.mistake("factor", _REPEATED.format(factor=row["factor"]))
            typed.add(row["factor"])
    factors = sorted(typed | {REFERENCE_FACTOR})
    MOST_FACTORS.check(len(factors))
    return factors
