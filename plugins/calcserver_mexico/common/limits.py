"""Limits that all editions share: the static method, second order, damage and separation."""

from collections.abc import Mapping

from calcserver.base import Check, Source, Step, Text, Value, units

SECOND_ORDER_SHARE = 0.08
DAMAGE_LIMITS = {False: 0.002, True: 0.004}  # by whether brittle elements are detached
_STATIC_HEIGHTS = {
    (True, True): 40.0,
    (True, False): 30.0,
    (False, True): 30.0,
    (False, False): 20.0,
}
ALLOWED: Mapping[str, Value] = {
    "allowed": Value(Text("¿Se permite?", "Is it allowed?")),
    "reason": Value(Text("Motivo", "Reason")),
}

STATIC_METHOD = Text("Altura para el método estático", "Height for the static method")
SECOND_ORDER = Text("Efectos de segundo orden despreciables", "Second-order effects negligible")


def static_method_check(height: float, limit: float, source: Source, case: Text) -> Check:
    """`case` says which limit applies; a limit of 0 bars the method."""
    return Check(
        "static_method", STATIC_METHOD, source, height, limit, units.LENGTH, case, "H ≤ Hmax"
    )


def method_allowed(check: Check) -> dict[str, bool | Text]:
    limit = Text("{case}: hasta {limit:g} m", "{case}: up to {limit:g} m")
    barred = Text("{case}: no se permite", "{case}: not allowed")
    reason = (limit if check.limit else barred).format(case=check.place, limit=check.limit)
    return {"allowed": check.verdict == "pass", "reason": reason}


def second_order_check(
    drift: float, shear: float, weight_above: float, source: Source, share: float | None = None
) -> Check:
    share = share or SECOND_ORDER_SHARE
    return Check(
        "second_order",
        SECOND_ORDER,
        source,
        drift,
        share * shear / weight_above,
        units.FRACTION,
        expression=f"γ ≤ {share:g}·V/W",
        steps=[
            Step("", Text("Cortante de entrepiso", "Storey shear"), shear, units.FORCE, symbol="V"),
            Step(
                "", Text("Peso que soporta", "Weight above"), weight_above, units.FORCE, symbol="W"
            ),
        ],
    )


def static_height_limit(regular: bool, on_firm_ground: bool) -> float:
    """In m."""
    return _STATIC_HEIGHTS[regular, on_firm_ground]


def setback(displacement: float, height: float, base_rotation: float) -> float:
    """The distance to the property line; never under 50 mm."""
    return max(50 * units.MM, displacement + base_rotation * height)
