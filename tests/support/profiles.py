"""A LibreOffice profile that has a macro and a setting of the user's own."""

from calcserver.frontends.cli import main
from calcserver.frontends.libreoffice.profile import library_index, settings_file

INDEX = (
    '<library:library xmlns:library="http://openoffice.org/2000/library" library:name="Standard">'
    '<library:element library:name="Mías"/></library:library>'
)
SETTINGS = (
    '<oor:items xmlns:oor="http://openoffice.org/2001/registry">'
    '<item oor:path="/mine"/></oor:items>'
)


def make_profile(parent):
    folder = parent / "perfil de Muñoz"
    library_index(folder).parent.mkdir(parents=True)
    library_index(folder).write_text(INDEX, "utf-8")
    library_index(folder).with_name("Mías.xba").write_text("mine")
    settings_file(folder).write_text(SETTINGS, "utf-8")
    return folder


def install(profile):
    return main(["install", "libreoffice", "--profile", str(profile), "--no-compile"])
