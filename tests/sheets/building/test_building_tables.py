"""The building's tables, typed as an engineer would, read into a Building."""

import json
import subprocess
import sys
from importlib.util import find_spec

import pytest

import calcserver
from calcserver.base import InputError
from calcserver.frontends.cli import main
from calcserver.sheets.building.description import read_building
from support.shared import shared_path
from support.workbooks import Book

ALL = {"storey_from": "PB", "storey_to": "Techo"}
WHOLE = {"x_from": "A", "x_to": "C", "y_from": 1, "y_to": 2, **ALL}
SLAB = {"use": "normal", "thickness": 15, "material": "H25", "dead": 150, "live": 200, **ALL}
FRAME = {
    "storeys": [
        {"number": 1, "name": "PB", "height": 4},
        {"number": 2, "name": "Techo", "height": 3},
    ],
    "grid": [
        {"name": name, "axis": axis, "position": at}
        for name, axis, at in (
            ("A", "X", 0),
            ("B", "X", 6),
            ("C", "X", 10),
            (1, "Y", 0),
            (2, "Y", 5),
        )
    ],
    "materials": [
        {
            "name": "H25",
            "family": "hormigón",
            "strength": 250,
            "elasticity": 240000,
            "shear_modulus": 100000,
            "unit_weight": 2.5,
        }
    ],
    "sections": [
        {"name": "C40", "material": "h25", "shape": "rectangular", "width": 40, "depth": 40},
        {"name": "V", "material": "H25", "shape": "rectangular", "width": 20, "depth": 50},
    ],
    "columns": [{**WHOLE, "section": "C40"}],
    "beams": [{**WHOLE, "section": "V"}],
    "braces": [],
    "walls": [],
    "slabs": [{**SLAB, "x1": "A", "y1": "eje 1", "x2": "C", "y2": "eje 2"}],
    "point_weights": [],
}


@pytest.fixture(scope="module")
def frame_file(tmp_path_factory):
    book = Book.new("chile", tmp_path_factory.mktemp("frame"))
    for key, rows in FRAME.items():
        book.set_rows(key, rows)
    return book.path.read_bytes()


@pytest.fixture
def book(frame_file, tmp_path):
    (tmp_path / "frame.xlsx").write_bytes(frame_file)
    return Book(tmp_path / "frame.xlsx")


def building_of(book):
    inputs = book.read().inputs
    building = read_building(inputs).building
    inputs.mistakes.raise_any()
    return building


def test_the_seismic_weight_matches_a_hand_calculation(book):
    slabs = 2 * 50 * (0.15 * 2.5 + 0.150 + 0.25 * 0.200)
    beams = 2 * (2 * 10 + 3 * 5) * 0.2 * 0.5 * 2.5
    columns = 6 * (4 / 2 + 3) * 0.16 * 2.5
    filled = book.run()
    assert filled.result["weight"] == pytest.approx(slabs + beams + columns)
    assert filled.table("storey_forces")[-1]["shear_x"] == pytest.approx(
        filled.result["base_shear"]["x"]
    )


def test_storeys_listed_from_the_top_give_the_same_building(book):
    assert building_of(book) == building_of(book.set_rows("storeys", FRAME["storeys"][::-1]))


def test_a_later_row_replaces_or_removes_members(book):
    corner = {"x_from": "C", "y_from": 2, "storey_from": "Techo"}
    rows = [
        *FRAME["columns"],
        {**corner, "section": "ninguna"},
        {**corner, "x_from": "A", "section": "V"},
    ]
    columns = building_of(book.set_rows("columns", rows)).columns
    upper = {column.name: column.section.name for column in columns if column.storey == 1}
    assert upper == {"A/1": "C40", "A/2": "V", "B/1": "C40", "B/2": "C40", "C/1": "C40"}


def test_chevron_braces_meet_at_midspan(book):
    row = {"x_from": "A", "x_to": "B", "y_from": 1, "storey_from": "PB", "section": "V"}
    braces = building_of(book.set_rows("braces", [{**row, "bracing": "V invertida"}])).braces
    assert [(b.start, b.end) for b in braces] == [((0, 0), (3, 0)), ((6, 0), (3, 0))]
    assert [row["kind"] for row in book.run().table("member_forces")].count("Diagonal") == 2


def test_a_number_is_metres_and_a_name_is_a_grid_line(book):
    wall = {"name": "M", "x1": "B-1,5", "y1": 2, "x2": "850 cm", "y2": "eje 2", **ALL}
    walls = building_of(
        book.set_rows("walls", [{**wall, "thickness": 20, "material": "H25"}])
    ).walls
    assert (*walls[0].start, *walls[0].end) == pytest.approx((4.5, 2, 8.5, 5))


def test_a_slab_may_be_any_polygon(book):
    book.set_rows("slabs", [{**SLAB, "vertices": "0 0; C 0; C 2,5; 0 5"}])
    assert book.run().table("level_weights")[0]["area"] == pytest.approx(37.5)


@pytest.mark.parametrize(
    ("table", "cells", "message"),
    [
        ("storeys", {"number": 3}, r"Pisos!A\d+: N° 3 no corresponde"),
        ("storeys", {"height": 400}, r"Pisos!C\d+.*está en cm"),
        ("grid", {"position": 6}, r"Ejes!C\d+: los ejes A y B"),
        ("materials", {"strength": 25}, r"Materiales!C\d+.*está en MPa"),
        ("materials", {"elasticity": 23500}, r"Materiales!D\d+.*está en MPa"),
        ("materials", {"shear_modulus": 200000}, r"Materiales!E\d+: G es"),
        ("sections", {"width": 0.4}, r"Secciones!D\d+.*está en m"),
        ("sections", {"shape": "doble T"}, r"Secciones!F\d+: falta el valor"),
        ("sections", {"area": 900}, r"Secciones!H\d+: la forma"),
        ("columns", {"section": "C50"}, r"Columnas!G\d+: «C50».*C40, V"),
        ("columns", {"x_to": 2}, r"Columnas!B\d+: «2» no figura entre los ejes X"),
        ("beams", {"x_to": "A", "direction": "X"}, "ningún vano"),
        ("slabs", {"live": 2}, r"Losas!L\d+.*kN/m²"),
        ("slabs", {"thickness": 0.15}, r"Losas!I\d+.*está en m"),
        ("slabs", {"vertices": "0 0; 9 0; 9 5"}, "pero no ambos"),
        ("slabs", {"storey_to": None}, "el piso Techo no tiene losa"),
        ("columns", {"storey_to": None}, "el piso Techo no tiene muros ni columnas"),
        ("columns", {"pins": "ambos extremos"}, r"piso (PB|Techo)"),
    ],
)
def test_a_mistake_is_named_and_no_file_is_written(book, table, cells, message):
    with pytest.raises(InputError, match=message):
        book.set_row(table, 0, **cells).run()
    assert [path.name for path in book.path.parent.iterdir()] == ["frame.xlsx"]


def test_all_mistakes_come_at_once_and_each_only_once(book):
    book.set_row("materials", 0, unit_weight="mucho").set_row("beams", 0, storey_to="P9")
    with pytest.raises(InputError, match=r"3 errores") as caught:
        book.set("seismic", zone=4).run()
    assert all(sheet in str(caught.value) for sheet in ("Materiales!", "Vigas!", "Norma!"))


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    book = Book.new("chile", tmp_path_factory.mktemp("example"))
    model = book.path.with_suffix(".json")
    assert main(["export", str(book.path), "--model", str(model)]) == 0
    return book.run().result, model


def test_the_scaling_to_the_minimum_base_shear_is_shown(example):
    result, _ = example
    scaling = result["base_shear_scaling"]["x"]
    assert scaling["clause"] == "DS61 Art. 14"
    assert scaling["minimum"] == pytest.approx(1.05 * 0.4 / 6 * result["weight"])
    assert scaling["unscaled"] * scaling["force_factor"] == pytest.approx(result["base_shear"]["x"])
    assert scaling["unscaled"] < scaling["minimum"]


def test_the_examples_periods_are_those_of_opensees(example):
    result, model = example
    # OpenSeesPy 3.7.1.2, on the exported model.
    opensees = [0.92244773, 0.753195998, 0.709690494, 0.179015167]
    assert result["periods"][:4] == pytest.approx(opensees, rel=1e-6)
    assert calcserver.solve(model)["results"]["modal"]["period"][:4] == pytest.approx(
        opensees, rel=1e-6
    )


@pytest.mark.skipif(not find_spec("openseespy"), reason="OpenSeesPy is a peer, never a dependency")
def test_opensees_runs_the_exported_example_unchanged(example):
    result, model = example
    peer = [sys.executable, shared_path("reference/opensees_peer.py"), model]
    printed = subprocess.run(peer, capture_output=True, check=True).stdout
    periods = json.loads(printed)["results"]["modal"]["period"]
    assert result["periods"][: len(periods)] == pytest.approx(periods, rel=1e-6)
