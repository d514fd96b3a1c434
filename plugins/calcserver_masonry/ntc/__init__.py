"""NTC-Mampostería, Mexico City, editions of 2017 and 2023."""

CHECKED_AGAINST = (
    "The official text was not available. Axial, flexural and shear resistance were checked "
    "against a Mexico City study of a four-storey confined masonry apartment building (NTCM 2017; "
    "author not legible), whose flexure and mesh tables are wrong on the unsafe side and are "
    "corrected here. Tie-column rules and interpolations were checked against the unit tests of "
    "estruc_mx, an open-source package for the 2023 edition. Infill and out-of-plane formulas "
    "were checked against no source, and say so."
)
