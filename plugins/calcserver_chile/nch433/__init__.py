"""NCh433, seismic design of buildings: the 1996 edition, and the 2009 text with DS61."""

CHECKED_AGAINST = (
    "Formulas and tables follow the texts of NCh433.Of96 Mod.2009 and DS61; the 1996 print was "
    "not seen. The tests reproduce J. Music's 15-storey example (UCN course notes), the "
    "spectrum and 24-storey workbooks of github.com/ppizarror/proyecto-CI5206, a five-storey "
    "static example from github.com/kcortes765/taha, and a study of three buildings in "
    "Concepción under Of96, with their errata corrected. Whole designs are compared with a "
    "separate shear-building calculation."
)
