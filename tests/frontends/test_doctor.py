import json

import pytest

from calcserver.frontends.cli import main
from calcserver.frontends.doctor import excel as excel_doctor
from calcserver.frontends.libreoffice.installation import scripts_folder
from calcserver.frontends.libreoffice.profile import library_index
from support.profiles import INDEX, install


def examined(capsys, *options):
    capsys.readouterr()
    assert main(["doctor", "--json", *map(str, options)]) == 0
    findings = json.loads(capsys.readouterr().out)["findings"]
    assert all(finding["cure"] for finding in findings if finding["status"] == "broken")
    return {finding["link"]: finding["status"] for finding in findings}


@pytest.mark.parametrize("damage", [None, "index", "python", "functions"])
def test_the_doctor_names_what_broke_in_the_profile(profile, capsys, damage):
    install(profile)
    file = scripts_folder(profile) / "settings.json"
    settings = json.loads(file.read_bytes())
    if damage == "index":
        library_index(profile).write_text(INDEX, "utf-8")
    elif damage == "python":
        settings["launcher"]["python"] += "-moved"
    elif damage == "functions":
        settings["functions"].pop()
    file.write_text(json.dumps(settings))
    status = examined(capsys, "--profile", profile)
    assert status["libreoffice.macros"] == ("broken" if damage else "ok")
    assert status["libraries"] == status["plugins"] == status["state"] == "ok"


def test_the_doctor_names_each_broken_link_to_excel(tmp_path, capsys, monkeypatch):
    assert examined(capsys)["excel.addin"] == "unused"
    main(["install", "excel", "--no-compile", "--lang", "en"])
    assert examined(capsys)["excel.addin"] == "ok"

    registry = {"": r"C:\Program Files\WindowsApps\Office\EXCEL.EXE", "RequireAddinSig": 1}
    monkeypatch.setattr(excel_doctor, "registry_value", lambda key, name: registry.get(name))
    monkeypatch.setattr(excel_doctor.installation, "dll_folder", lambda: tmp_path)
    status = examined(capsys)
    assert {status[f"excel.{link}"] for link in ("addin", "dll", "store", "trust")} == {"broken"}
