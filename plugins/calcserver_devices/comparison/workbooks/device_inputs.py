"""The sheets that describe the dampers and the isolators."""

from calcserver.base import Text, units
from calcserver.sheets.fields import choice, entry, flag, optional
from calcserver.sheets.layout import Form, Sheet
from calcserver_devices.common import arguments as shared
from calcserver_devices.common.arguments import between, lower_factor, positive, upper_factor
from calcserver_devices.comparison.choices import LEAD_RUBBER, PENDULUM
from calcserver_devices.dampers import arguments as plates
from calcserver_devices.isolators import arguments as bearings

DAMPERS = Form(
    "dampers",
    Text("Disipadores de placas", "Plate dampers"),
    [
        entry("plate_shape", "Tipo", "Type", plates.SHAPE),
        entry("plate_height", "Altura, h", "Height, h", plates.HEIGHT),
        entry("plate_width", "Ancho, b", "Width, b", plates.WIDTH),
        entry("plate_thickness", "Espesor, t", "Thickness, t", plates.THICKNESS),
        entry("plate_fy", "fy de las placas", "fy of the plates", plates.FY),
        entry(
            "strength_ratio",
            "Vy / Vd",
            "Vy / Vd",
            between(
                "Resistencia del marco sobre la de los disipadores",
                "The frame's strength over the dampers'",
                0.5,
                20,
            ),
        ),
        entry(
            "plate_hardening",
            "Endurecimiento",
            "Hardening",
            between(
                "Rigidez posfluencia / inicial",
                "Post-yield over initial stiffness",
                0,
                0.3,
                units.FRACTION,
            ),
        ),
        entry("overstrength", "Sobrerresistencia", "Overstrength", plates.OVERSTRENGTH),
        entry(
            "brace_ratio",
            "Kb / Kdev mínimo",
            "Least Kb / Kdev",
            between(
                "Rigidez del contraviento sobre la de las placas",
                "The chevron's stiffness over the plates'",
                1,
                50,
            ),
        ),
        entry("strain_limit", "Deformación admisible", "Strain limit", plates.STRAIN_LIMIT),
        entry(
            "damper_lower",
            "λmin",
            "λmin",
            lower_factor("Sobre la resistencia, o sobre C", "On the strength, or on C"),
        ),
        entry(
            "damper_upper",
            "λmax",
            "λmax",
            upper_factor("Sobre la resistencia, o sobre C", "On the strength, or on C"),
        ),
        entry("least_spread", "Dispersión mínima", "Least spread", shared.DAMPER_FLOOR),
    ],
)
VISCOUS = Form(
    "viscous",
    Text("Disipadores viscosos, en vez de las placas", "Viscous dampers, instead of the plates"),
    [
        optional(
            "added_damping",
            "Amortiguamiento a agregar",
            "Damping to add",
            between("Vacío: se usan placas", "Blank: plates are used", 0.01, 0.4, units.FRACTION),
        ),
        optional("viscous_exponent", "Exponente a", "Exponent a", plates.EXPONENT),
        optional(
            "viscous_stroke",
            "Carrera de un disipador",
            "Stroke of one damper",
            positive(
                "A cada lado; vacío: no se verifica",
                "Each way; blank: not checked",
                200,
                units.SIZE,
            ),
        ),
        optional(
            "viscous_force",
            "Fuerza admisible de uno",
            "Rated force of one",
            shared.force("Vacío: no se verifica", "Blank: not checked"),
        ),
    ],
)
ISOLATORS = Form(
    "isolators",
    Text("Sistema", "System"),
    [
        entry(
            "bearing_kind",
            "Tipo",
            "Type",
            choice(
                "El mismo en todos los apoyos", "The same at every support", (LEAD_RUBBER, PENDULUM)
            ),
        ),
        entry(
            "isolated_period",
            "Período posfluencia",
            "Post-yield period",
            between(
                "Fija Kd, o el radio del péndulo",
                "Sets Kd, or the pendulum's radius",
                1,
                6,
                units.PERIOD,
            ),
        ),
        entry(
            "strength_share",
            "Qd / W",
            "Qd / W",
            between(
                "Fija el núcleo de plomo; en péndulos, la fricción",
                "Sets the lead core; for pendulums, the friction",
                0.01,
                0.25,
                units.FRACTION,
            ),
        ),
        entry(
            "isolated_braces",
            "Con contravientos",
            "With braces",
            flag("La superestructura es la arriostrada", "The superstructure is the braced one"),
        ),
        optional(
            "slab_weight",
            "Peso de la losa de base",
            "Weight of the base slab",
            positive(
                "Con sus vigas; vacío: el del primer nivel",
                "With its beams; blank: the first level's",
                1e5,
                units.FORCE,
            ),
        ),
        optional(
            "travel",
            "Carrera libre",
            "Free travel",
            positive(
                "La menor entre junta y aislador; vacío: no se verifica",
                "The lesser of gap and bearing; blank: not checked",
                300,
                units.SIZE,
            ),
        ),
        entry(
            "qd_lower",
            "λmin de Qd",
            "λmin of Qd",
            lower_factor("O de la fricción; vea DV_BOUNDS", "Or of the friction; see DV_BOUNDS"),
        ),
        entry(
            "qd_upper",
            "λmax de Qd",
            "λmax of Qd",
            upper_factor("O de la fricción", "Or of the friction"),
        ),
        entry("kd_lower", "λmin de Kd", "λmin of Kd", lower_factor("Solo goma", "Rubber only")),
        entry("kd_upper", "λmax de Kd", "λmax of Kd", upper_factor("Solo goma", "Rubber only")),
        entry("qualified", "Ensayos aprobados", "Tests approved", shared.QUALIFIED),
    ],
)
RUBBER = Form(
    "rubber",
    Text("Aislador de goma y plomo", "Lead-rubber bearing"),
    [
        entry("rubber_modulus", "G", "G", bearings.SHEAR_MODULUS),
        entry("lead_yield", "σL", "σL", bearings.LEAD_YIELD),
        entry("rubber_hardening", "α", "α", bearings.HARDENING),
        entry("rubber_layer", "Capa de goma", "Rubber layer", bearings.LAYER),
        entry(
            "sizing_margin",
            "Margen de diseño",
            "Sizing margin",
            between(
                "Se dimensiona para estas veces el desplazamiento simplificado",
                "Sized for this many times the simplified displacement",
                1,
                4,
            ),
        ),
        optional("rubber_diameter", "Diámetro", "Diameter", bearings.DIAMETER),
        optional("rubber_core", "Núcleo", "Core", bearings.CORE),
        optional("rubber_layers", "Capas", "Layers", bearings.LAYERS),
        optional(
            "total_strain_limit",
            "Deformación total admisible",
            "Total strain limit",
            between("Vacío: 5.5", "Blank: 5.5", 1, 10),
        ),
        optional(
            "rest_strain_limit",
            "Deformación admisible en reposo",
            "Strain limit at rest",
            between("Vacío: 3", "Blank: 3", 1, 10),
        ),
        optional(
            "rest_safety",
            "Seguridad al pandeo en reposo",
            "Buckling safety at rest",
            between("Vacío: 3", "Blank: 3", 1, 10),
        ),
        optional("tension_limit", "Tracción admisible", "Tension limit", bearings.TENSION_LIMIT),
    ],
)

DAMPERS_SHEET = Sheet(
    Text("Disipadores", "Dampers"),
    Text("Disipadores de energía", "Energy dissipators"),
    Text(
        "Las placas de cada piso se reparten según el corte del primer modo; puede fijarlas en la "
        "hoja Vanos.",
        "Each storey's plates follow the first mode's shear; you can fix them on the Bays sheet.",
    ),
    [DAMPERS, VISCOUS],
)
ISOLATORS_SHEET = Sheet(
    Text("Aisladores", "Isolators"),
    Text("Aislamiento sísmico", "Seismic isolation"),
    Text(
        "Lo opcional que deje vacío se diseña: el menor aislador que cumple con ambos límites.",
        "Optional sizes left blank are designed: the smallest bearing that passes at both bounds.",
    ),
    [ISOLATORS, RUBBER],
)
