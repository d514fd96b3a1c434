import json

import pytest

from calcserver.frontends.cli import main
from support import accelerograms as made


def test_json_lists_each_channel(tmp_path, capsys):
    assert main(["record", str(made.saved(tmp_path, made.asa())), "--json"]) == 0
    first, second = json.loads(capsys.readouterr().out)["channels"]
    assert (first["name"], first["dt"], first["points"]) == ("N00E", 0.02, 43)
    assert second["pga_g"] == pytest.approx(abs(made.IN_G).max() / 2)


def test_a_unit_and_a_step_are_asked_for(tmp_path, capsys):
    path = str(made.saved(tmp_path, ["12,5", "-98,0665"]))
    assert main(["record", path, "--json", "--lang", "en"]) == 2
    printed = capsys.readouterr()
    assert (printed.out, '"unit"' in printed.err, '"dt"' in printed.err) == ("", True, True)
    assert main(["record", path, "--unit", "gal", "--dt", "0,01", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["channels"][0]["pga_g"] == pytest.approx(0.1)


@pytest.mark.parametrize("option", [["--unit", "cm"], ["--dt", "-1"], ["--dt", "nan"]])
def test_a_bad_option_is_named(tmp_path, capsys, option):
    assert main(["record", str(made.saved(tmp_path, made.asa())), *option]) == 2
    assert option[0] in capsys.readouterr().err


def test_a_channel_is_saved_but_never_over_its_source(tmp_path, capsys):
    source, copy = str(made.saved(tmp_path, made.asa())), str(tmp_path / "v.at2")
    assert main(["record", source, "--channel", "V", "-o", source]) == 2
    assert main(["record", source, "--channel", "V", "-o", copy]) == 0
    assert main(["record", copy]) == 0
    assert "PEER AT2" in capsys.readouterr().out
