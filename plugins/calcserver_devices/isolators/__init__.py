"""Lead-rubber, high-damping rubber and friction pendulum isolators."""

CHECKED_AGAINST = (
    "Sizing, iteration, recentring and buckling reproduce the lead-rubber example of Hernández "
    "Mazariegos 2019, §4.1, with its errors corrected. The friction pendulum matches a unit test "
    "of saengine and its closed forms. The strain limits were not seen in a standard."
)
