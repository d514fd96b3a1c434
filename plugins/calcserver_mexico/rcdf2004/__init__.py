"""The Mexico City code of 2004 (RCDF, NTC-Sismo): its main body, and its Appendix A."""

CHECKED_AGAINST = (
    "The official text was not available, and clause numbers other than §6 to §8 are unconfirmed. "
    "Q', R and the drift factors of Appendix A were checked against Table 3.18 of a study that "
    "compares NCh433 with RCDF-04 on a building in Concepción. The main body has no published "
    "example here, and was checked by hand only."
)
