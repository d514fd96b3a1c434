"""The example beside building B2 of Nuñez, Rodríguez and Restrepo (2026)."""

import pytest
from pytest import approx

from calcserver import InputError
from calcserver_mexico.ntc.workbooks import Sizes, member_tables
from support.workbooks import Book, assert_formulas_match_cache

FLAT = [["Periodo", "ED(Q=2)"], [0, 0.1], [4, 0.1]]


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    return Book.new("mexico", tmp_path_factory.mktemp("mexico")).run()


def test_the_example_is_irregular_dual_and_fails_nothing(example):
    checks = example.result["checks"]
    assert [check["id"] for check in checks if check["verdict"] == "fail"] == []
    assert example.check("drift_life_safety_y")["limit"] == approx(0.7 * 0.010)
    assert "la de los marcos solos" in example.texts()


def test_the_published_sections_give_the_published_results(tmp_path):
    webs = dict.fromkeys(("MA1", "MA2", "MX2", "MX3"), (30, 30)) | {"MF": (60, 40)}
    book = Book.new("mexico", tmp_path).set("members", design="no")
    for key, rows in member_tables(Sizes((30, 55), 60, (80, 70), webs)).items():
        book.set_rows(key, rows)
    example = book.set("seismic", system="concrete walls", slender_walls="yes").run()
    result = example.result
    assert result["weight"] == approx(9572, rel=0.01)
    assert result["periods"][:2] == approx([1.15, 1.06], rel=0.03)
    assert result["base_shear"]["y"] == approx(1223, rel=0.06)
    assert example.check("drift_life_safety_y")["demand"] == approx(0.0163, rel=0.08)
    assert result["verdict"] == "fail"


def test_the_proposal_and_unconfirmed_values_are_labelled(example):
    proposal = example.check("drift_proposal_y")
    assert (proposal["provenance"], proposal["informative"]) == ("research", True)
    assert "se exige 95 %" in example.texts()


def test_formulas_recalculate_to_their_values(example):
    assert not example.calculation.unlinked
    assert_formulas_match_cache(example.path)


def test_a_reduced_spectrum_pasted_or_in_a_file(tmp_path):
    book = Book.new("mexico", tmp_path).set("tabulated", unit="g").set("seismic", method="static")
    book.set("members", design="no")
    result = book.set_rows("tabulated_cells", FLAT).run().result
    assert result["base_shear"]["x"] == approx(0.1 * result["weight"])
    (tmp_path / "site.txt").write_text("T;ED\n0;0,1\n4;0,1\n", encoding="utf-8")
    with pytest.raises(InputError, match="deje solo uno"):
        book.set("tabulated", file="site.txt").run()
    assert book.set_rows("tabulated_cells", []).run().result["base_shear"] == result["base_shear"]


def test_a_code_that_takes_no_table_refuses_it(tmp_path):
    book = Book.new("mexico", tmp_path).set("tabulated", unit="g").set_rows("tabulated_cells", FLAT)
    other = book.registry.seismic_codes["NCh433-DS61"]
    with pytest.raises(InputError, match="no admite un espectro tabulado"):
        book.set("seismic", code=other.id, **other.example).run()
