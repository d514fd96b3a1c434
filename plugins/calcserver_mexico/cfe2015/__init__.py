"""CFE Manual de Diseño de Obras Civiles, Diseño por Sismo, 2015: buildings."""

CHECKED_AGAINST = (
    "The manual's text was not available, and the tables of soils II and III are unconfirmed. The "
    "spectrum of soil I was checked against three PRODISIS ordinates in Hernández Mazariegos "
    "(2019), and its reductions against spectra for Morelia in the GitHub repository "
    "1612567helumich/CASA-ROCHA."
)
