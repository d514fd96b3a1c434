"""Concrete members typed in kgf and cm, under any installed standard."""

from calcserver.base import Text
from calcserver.base.units import CM, KGF_CM2, TF
from calcserver.design.concrete.bars import BarsKind, SpacedKind
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck
from calcserver.design.concrete.loads import load_rows
from calcserver.design.concrete.members import (
    BeamSection,
    BeamSteel,
    ColumnSection,
    ColumnSteel,
    Grades,
    WallSection,
    WallSetting,
    WallSteel,
)
from calcserver.design.concrete.results import Reinforced
from calcserver.design.concrete.rules import find_rules
from calcserver.design.concrete.walls import WallCheck
from calcserver.host.registry import installed

bars = BarsKind(Text("", "")).read
spaced = SpacedKind(Text("", "")).read


def rules_of(name):
    return find_rules(installed(), name)


def code_of(name, level="high", **factors):
    return rules_of(name).provisions(level, factors)


def grades(fc=250, fy=4200):
    return Grades(fc * KGF_CM2, fy * KGF_CM2, fy * KGF_CM2)


def loads(length, seismic=True, **forces):
    """In tf and tf·m; a list gives several rows."""
    in_kn = {
        key: [v * TF for v in value] if isinstance(value, list) else value * TF
        for key, value in forces.items()
    }
    return load_rows("U", length, seismic=seismic, **in_kn)


def beam(
    code, top="4φ22", bottom="3φ22", hoops="2φ10@10/20", size=(30, 60), span=5.0, fc=250, **forces
):
    section = BeamSection(size[0] * CM, size[1] * CM, grades(fc), 3 * CM)
    return BeamCheck(
        section, BeamSteel(bars(top), bars(bottom), spaced(hoops)), loads(span, **forces), code
    )


def column(
    code,
    steel="12φ25",
    hoops="4φ12@10/12",
    size=(60, 60),
    height=3.0,
    fc=300,
    shape=(False, False),
    **forces,
):
    section = ColumnSection(size[0] * CM, size[1] * CM, grades(fc), 4 * CM, *shape)
    return ColumnCheck(
        section, ColumnSteel(bars(steel), spaced(hoops)), loads(height, **forces), code
    )


def wall(
    code,
    length=4.0,
    thickness=30,
    edge=("8φ22", 50),
    web="2φ10@20",
    hoops=None,
    setting=None,
    fc=300,
    flanges=(None, None),
    **forces,
):
    section = WallSection(length, thickness * CM, grades(fc), 2 * CM, flanges)
    steel = WallSteel(
        bars(edge[0]), edge[1] * CM, spaced(web), spaced(web), hoops and spaced(hoops)
    )
    return WallCheck(section, steel, loads(2.5, **forces), code, setting or WallSetting(40.0, 0.3))


def checks_by_id(member):
    return {check.id: check for check in Reinforced(member, "", designed=False).checks}


def shown(check):
    """Demand and limit, in the sheet's units."""
    return check.demand / check.dimension.size(), check.limit / check.dimension.size()


def failing(member):
    return {id for id, check in checks_by_id(member).items() if check.verdict == "fail"}
