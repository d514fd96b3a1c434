"""Steel plate dampers, buckling-restrained braces and fluid viscous dampers."""

CHECKED_AGAINST = (
    "The frame with dampers follows the example of Hernández Mazariegos 2019, §4.2, with its "
    "period and its unsafe displacement corrected. Plates and power-law dampers were checked by "
    "numerical integration, and the linear damper against a unit test of saengine. The rules for "
    "restrained braces were not seen in AISC 341."
)
