"""COVENIN 1756-1:2019, in part."""

CHECKED_AGAINST = (
    "The code's own text was not available. Everything rests on two public implementations, "
    "github.com/modunex/structunex-backend and github.com/xyr77ion77-bot/ingenieria. The one "
    "worked example, a spectrum for Caracas, comes from the first, so it is no independent check. "
    "The other tests are hand calculations."
)
