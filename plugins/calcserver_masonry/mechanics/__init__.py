"""Masonry buildings under any standard: wide columns, coupling beams, loads and centres."""

CHECKED_AGAINST = (
    "Transformed sections, dead loads, level weights, centres and static forces were checked "
    "against the tables of a Mexico City study of a four-storey confined masonry apartment "
    "building (NTCM and NTCS 2017; author not legible). Its centre of rigidity and one spandrel "
    "inertia are misprinted, and the corrected figures are used. Stiffness and the sharing of "
    "torsion are checked against closed forms and equilibrium."
)
