"""Member design in the building workbooks."""

import pytest

from support.workbooks import Book, refusal


@pytest.fixture
def book(tmp_path):
    return Book.new("venezuela", tmp_path, "en")


def beam_row(book, **changes):
    beam = book.read().inputs.tables["beams"][0]
    steel = {"top": "2#4", "bottom": "2#4", "hoops": "2#3@6"}
    return {"name": beam["section"], "storey_from": beam["storey_from"], **steel, **changes}


def test_the_wall_building_passes_with_its_flanges_confined(tmp_path):
    filled = Book.new("chile", tmp_path, "en").run()
    walls = filled.table("wall_design")
    assert {row["verdict"] for row in walls} == {"PASS"}
    assert all("E" in row["load"] for row in walls if row["storey"] == "P1")
    assert next(row for row in walls if row["name"] == "MB1")["confined"] > 30
    assert "effective flanges" in filled.texts()


def test_given_steel_is_checked_and_the_rest_is_designed(book):
    filled = book.set_rows("beam_steel", [beam_row(book)]).run()
    verdicts = {(row["origin"], row["verdict"]) for row in filled.table("beam_design")}
    assert verdicts == {("given", "FAIL"), ("designed", "PASS")}
    assert filled.check("beam_flexure_negative")["verdict"] == "fail"
    switched_off = filled.set("members", design="no", fy=None).run(
        filled.path.with_name("off.xlsx")
    )
    assert switched_off.table("beam_design") == []
    assert not any(check["id"].startswith("beam") for check in switched_off.result["checks"])
    assert "switched off" in switched_off.texts()


def test_mistakes_in_the_reinforcement(book):
    rows = [beam_row(book), beam_row(book), beam_row(book, name="V99"), beam_row(book, hoops=None)]
    message = refusal(book.set_rows("beam_steel", rows).set("members", ductility="low"))
    for said in ("already given", "V99", "missing", "not enough"):
        assert said in message


def test_another_countrys_standard_needs_its_ductility(book):
    assert "does not follow" in refusal(book.set("members", rules="NTC-Concreto-2017"))


def test_a_code_that_names_no_concrete_standard_leaves_the_members_unchecked(book, monkeypatch):
    monkeypatch.setattr(book.read().inputs.codes["seismic"].code, "member_rules", {})
    filled = book.run()
    assert filled.check("member_design")["verdict"] == "not_checked"
    assert filled.table("beam_design") == []
