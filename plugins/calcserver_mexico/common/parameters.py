"""The parameters that every Mexican code has."""

from collections.abc import Sequence

from calcserver.base import Field, Label, Text, Words
from calcserver.design.parameters import method_parameter, optional
from calcserver_mexico.common import arguments
from calcserver_mexico.common.regularity import Condition, ConditionList

SIMPLIFIED = Label("simplified", "simplificado", "simplified")
NONE_DECLARED = Text("ninguna", "none")


MINIMUM_SHEAR_PARAMETER = optional(
    "a_min", "Cortante mínimo propio", "Own minimum shear", arguments.COEFFICIENT
)
SECOND_ORDER_PARAMETER = optional(
    "second_order_share",
    "Umbral de segundo orden propio",
    "Own second-order threshold",
    arguments.SECOND_ORDER_SHARE,
)
LOAD_FACTOR_PARAMETERS = (
    optional(
        "dead_factor", "Factor de carga muerta propio", "Own dead factor", arguments.LOAD_FACTOR
    ),
    optional(
        "live_factor", "Factor de carga viva propio", "Own live factor", arguments.LOAD_FACTOR
    ),
    optional(
        "favourable_factor",
        "Factor favorable propio",
        "Own favourable factor",
        arguments.LOAD_FACTOR,
    ),
)


def procedure_parameters(conditions: Sequence[Condition], *further_methods: Label) -> list[Field]:
    """The parameters that the procedure reads, whichever the code."""
    declared = Text(
        "Condiciones de regularidad que no se cumplen y no se calculan, o «ninguna»",
        'Regularity conditions that are not met and are not computed, or "none"',
    )
    waived = Text(
        "Condiciones que se dan por cumplidas aunque el cálculo diga lo contrario",
        "Conditions taken as met although the calculation says otherwise",
    )
    return [
        method_parameter(*further_methods),
        Field(
            "detached",
            Text("No estructurales separados", "Partitions detached"),
            arguments.DETACHED,
            False,
        ),
        Field(
            "irregularities",
            Text("Irregularidades declaradas", "Declared irregularities"),
            ConditionList(declared, conditions),
            None,
        ),
        Field(
            "waived",
            Text("Condiciones dispensadas", "Waived conditions"),
            ConditionList(waived, conditions),
            None,
        ),
        Field(
            "waiver_reason",
            Text("Motivo de la dispensa", "Reason for the waiver"),
            Words(Text("Queda asentado en el resumen", "It is recorded on the summary")),
            None,
        ),
    ]
