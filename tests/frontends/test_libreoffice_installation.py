"""Installing in a profile, and the parts of the bridge that need no LibreOffice."""

import ast
import subprocess
import sys

import pytest

from calcserver.frontends.button_helpers import abridged, with_bare_names
from calcserver.frontends.cli import main
from calcserver.frontends.libreoffice.bridge.skipped import Ambiguous, Reference, calls_in, gaps_of
from calcserver.frontends.libreoffice.installation import scripts_folder
from calcserver.frontends.libreoffice.profile import settings_file
from support.profiles import install


def files_of(profile):
    """Without the XML declaration, which any rewriting adds."""
    files = (path for path in profile.rglob("*") if path.is_file())
    return {path: path.read_bytes().rpartition(b"?>\n")[2] for path in files}


def test_installing_twice_is_installing_once_and_uninstall_leaves_the_users_own(profile):
    before = files_of(profile)
    assert install(profile) == 0
    once = files_of(profile)
    assert install(profile.as_uri()) == 0
    assert files_of(profile) == once != before
    assert main(["uninstall", "--profile", str(profile)]) == 0
    assert files_of(profile) == before


def test_a_macro_that_the_user_runs_on_loading_stays(profile):
    install(profile)
    file = settings_file(profile)
    file.write_bytes(file.read_bytes().replace(b"Calcserver.CalcserverLoaded", b"Mine.Loaded"))
    install(profile)
    assert b"Mine.Loaded" in file.read_bytes() and b"CalcserverLoaded" not in file.read_bytes()


def test_a_damaged_profile_is_left_alone(profile):
    settings_file(profile).write_text("<oor:items")
    before = files_of(profile)
    assert install(profile) == 2
    assert files_of(profile) == before


def test_the_copied_bridge_is_whole_and_is_python_3_8(profile):
    install(profile)
    scripts = scripts_folder(profile)
    for file in scripts.rglob("*.py"):
        ast.parse(file.read_bytes(), feature_version=(3, 8))
    code = "import sys; sys.modules['uno'] = sys; sys.path += ['.', 'pythonpath']; import entry"
    subprocess.run([sys.executable, "-I", "-S", "-c", code], cwd=scripts, check=True)


@pytest.mark.parametrize(
    ("formulas", "arrived", "gaps"),
    [
        (["=XX_F(1;;3)"], [1, 0, 3], {1}),
        (["=XX_F(;2;)"], [0, 2, 0], {0, 2}),
        (["=XX_F(1;;3)", "=XX_F(2;0;3)"], [2, 0, 3], set()),
        (['=XX_F("a;;""b";;{1;2|3;4})', '=XX_F("c";0;1)'], ['a;;"b', 0, ((1, 2), (3, 4))], {1}),
        (["=1+XX_F(IF(A1;;2);0)"], [0, 0], set()),
        (["=XX_F($A$1;)", "=XX_F($'O''t'.A1;0)"], [Reference("S", "A1"), 0], {1}),
        (["=XX_F($A$1;)", "=XX_F($'O''t'.A1;0)"], [Reference("O't", "A1"), 0], set()),
        (["=XX_FG(1;)", "=XX_F(1;0)"], [1, 0], set()),
    ],
)
def test_a_skipped_argument_is_told_from_a_zero(formulas, arrived, gaps):
    assert gaps_of(arrived, [c for f in formulas for c in calls_in(f, "XX_F", "S")]) == gaps


def test_formulas_that_differ_only_in_the_gap_are_not_guessed_between():
    with pytest.raises(Ambiguous):
        gaps_of([1, 0], calls_in("=XX_F(1;)+XX_F(1;A1*0)", "XX_F", "S"))


def test_only_our_functions_lose_the_path_of_an_add_in():
    formula = r"""='C:\O''Hara\calcserver.xlam'!XX_F(1)+[1]!xx_f(2)+[1]!OTHER(3)&"[1]!XX_F(" """
    assert with_bare_names(formula, {"XX_F"}) == '=XX_F(1)+XX_F(2)+[1]!OTHER(3)&"[1]!XX_F(" '


def test_a_long_message_says_how_many_lines_are_left_out():
    assert abridged("\n".join("x" * 45)).splitlines()[-2:] == ["x", "… (+15)"]
