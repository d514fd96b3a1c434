"""Real exports from public repositories, against the values recorded with them."""

import json
from functools import cache

import numpy as np
import pytest
from pytest import approx

from calcserver.base.units import GRAVITY, MM, TF
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.earthquake import Earthquake
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.masses import loads_above, read_centres
from calcserver.formats.etabs.modes import read_modes
from calcserver.formats.etabs.piers import read_piers
from calcserver.formats.etabs.pushover import read_capacity
from calcserver.formats.etabs.reading import read_tables
from calcserver.formats.etabs.storeys import read_storeys
from calcserver.formats.etabs.table import GivenUnits, UnstatedUnit
from calcserver.frontends.cli import main
from support.shared import shared_path

TOWER = "resultados-sismico.xlsx"
CENTRES = "ed1_Centers_Of_Mass_And_Rigidity.csv"


@cache
def sample(name, *units):
    return Export(read_tables(shared_path(f"samples/{name}"), GivenUnits(*units)))


def test_t_star_is_of_the_mode_with_most_mass_and_not_of_the_first():
    modes = read_modes(sample(TOWER))
    assert (len(modes.periods), modes.periods[0]) == (100, 1.315)
    x, y = modes.dominant(0), modes.dominant(1)
    assert (modes.numbers[x], modes.periods[x], modes.mass_ratios[x, 0]) == (2, 1.112, 0.5552)
    assert (modes.numbers[y], modes.periods[y], modes.mass_ratios[y, 1]) == (3, 0.744, 0.5605)
    assert [modes.reaching(0.9, direction) for direction in range(2)] == [29, 36]


def test_percentages_of_version_9_are_not_read_as_fractions():
    modes = read_modes(sample("etabs9_modal.csv"))
    assert (len(modes.periods), modes.periods[0]) == (30, 0.22015)
    assert modes.mass_ratios[0, 0] == approx(0.333332)
    assert [modes.reaching(0.9, direction) for direction in range(2)] == [26, 21]


@pytest.mark.parametrize(
    ("direction", "case", "drift", "storey", "shear"),
    [(0, "SX", 0.004213, "16", 705.6132), (1, "SY Max", 0.001968, "14", 705.8967)],
)
def test_drifts_and_shears_of_the_older_workbook(direction, case, drift, storey, shear):
    export = sample(TOWER)
    storeys = read_storeys(export)
    earthquake = Earthquake(export, storeys, direction, [case])
    ratios = earthquake.worst_drift_ratios()
    assert (ratios.max(), storeys.names[ratios.argmax()]) == (drift, storey)
    assert earthquake.shears()[0] / TF == earthquake.reaction() / TF == approx(shear)


def test_storeys_named_by_numbers_and_words_and_the_weight_on_them():
    export = sample(TOWER)
    storeys = read_storeys(export)
    assert storeys.names == ["-1", *map(str, range(1, 25)), "Cubierta"]
    assert storeys.heights[[0, 1, 2, -1]] == approx([2.5, 2.48, 2.45, 2.05])
    assert loads_above(export, storeys, {"PP": 1, "SC": 0.25})[0] / TF == approx(11763.33)
    rows = {table.layout.title: len(table.rows) for table in export.tables}
    assert (rows[layouts.STOREY_DRIFTS], rows[layouts.STOREY_FORCES]) == (1277, 1300)


def test_a_sheet_is_known_by_its_table_and_not_by_its_name():
    misnamed = next(table for table in sample(TOWER).tables if "rigidicity" in table.place)
    assert misnamed.layout.title == layouts.CENTRE_DISPLACEMENTS
    assert read_centres(sample(TOWER)) == []


def test_pier_forces_of_the_newer_workbook():
    export = sample("Pier_results.xlsx")
    storeys = read_storeys(export)
    piers = read_piers(export, storeys, export.cases)
    assert (len(export.entries(layouts.PIER_FORCES)), len(piers), len(export.cases)) == (
        4740,
        237,
        6,
    )
    assert storeys.names == ["Cielo S02", "Cielo S01", "Cielo P1", "Cielo P2"]
    assert storeys.heights == approx([3.09, 3.35, 2.99, 2.99])
    shears = [max(forces.shear.max() for forces in pier.forces.values()) for pier in piers]
    worst = piers[np.argmax(shears)]
    assert (max(shears) / TF, worst.name, worst.storey) == (approx(156.7917), "PFran-BL-1", 0)
    top = next(pier for pier in piers if (pier.name, pier.storey) == ("PMar-C4-1", 3))
    assert top.size == approx((0.6, 0.1, np.pi / 2))
    assert top.forces["1.2D+1.6L+1.0LR"].axial[:, 0] / TF == approx([1.0757, 0.5067])


def test_a_pushover_takes_its_units_from_each_table_and_starts_after_gravity():
    export = sample("711Vic_PushCurves_DES.xlsx")
    storeys = read_storeys(export)
    assert (storeys.names[0], storeys.names[-1], len(export.cases)) == ("GFL", "PLR", 4)
    assert [len(table.rows) for table in export.tables] == [792, 440]
    roof, shears, _ = read_capacity(export, storeys, "Push Modal X", 0)
    assert (len(roof), roof[0], roof[-1] / MM) == (11, 0, approx(291.198))
    assert shears[-1] == approx(6827.1491)


def test_a_table_from_the_api_needs_its_units_and_has_no_centres_of_rigidity():
    with pytest.raises(UnstatedUnit):
        read_centres(sample(CENTRES))
    export = sample(CENTRES, "tonf", "m")
    centres = read_centres(export)
    assert sum(centre.mass for centre in centres) / GRAVITY == approx(1073.37338)
    assert {centre.of_rigidity for centre in centres} == {None}
    assert read_storeys(export).names == [f"Story{n}" for n in range(1, 21)]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (TOWER, [1.112, 0.744, 0.004213]),
        ("etabs9_modal.csv", [0.22015, 0.206982, None]),
        (CENTRES, [None, None, None]),
    ],
)
def test_the_command(name, expected, capsys):
    assert main(["tables", str(shared_path(f"samples/{name}")), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert [found[key] for key in ("period_x", "period_y", "max_drift_ratio")] == expected
