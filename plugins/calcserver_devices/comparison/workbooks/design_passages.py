"""The design of each system as the engineer reads it, with live formulas."""

from collections.abc import Mapping
from typing import Any

from calcserver.base import Column, Label, Passage, Step, Steps, Table, Text, units
from calcserver.design.calculation import Calculation
from calcserver.design.drift import AXES
from calcserver.design.levels import Levels
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.rows import table_of
from calcserver_devices.common.bounds import LOWER, UPPER
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.comparison.bracing import Bracing
from calcserver_devices.comparison.chevrons import Place, Tube
from calcserver_devices.comparison.damping import DamperLayout
from calcserver_devices.comparison.isolation import IsolationSystem
from calcserver_devices.comparison.versions import Systems
from calcserver_devices.comparison.workbooks.schedules import AXIS, BAY_COLUMNS, BOUND, schedule
from calcserver_devices.comparison.workbooks.viscous_passages import viscous_passages
from calcserver_devices.dampers.functions.frames import PROCEDURE, SECANT, first_mode
from calcserver_devices.dampers.functions.yielding import plate_damper
from calcserver_devices.isolators.functions.bearings import bearing_properties
from calcserver_devices.isolators.functions.systems import CYCLE, ITERATION

_GRAVITY_CM = f"{units.GRAVITY / units.CM:g}"

_FRAME_MODEL = Text(
    "El marco es tridimensional, con pisos rígidos y rótulas en los extremos de vigas, columnas y "
    "muros. Las de concreto degradan su rigidez (Takeda); todas ganan 10 % a 0.02 rad y no pierden "
    "resistencia. Los dos ejes de una columna fluyen por separado.",
    "The frame is three-dimensional, with rigid floors and hinges at the ends of beams, columns "
    "and walls. Concrete ones lose stiffness (Takeda); all gain 10 % at 0.02 rad and never lose "
    "strength. A column's two axes yield independently.",
)
_BRACE_MODEL = Text(
    "Las diagonales fluyen en tracción, y al pandearse caen a 30 % de su carga crítica. Se supone "
    "que la viga resiste el desbalance vertical: debe diseñarse para él.",
    "The diagonals yield in tension, and fall to 30 % of their critical load once they buckle. The "
    "beam is assumed to resist the vertical unbalance: it must be designed for it.",
)
_STRENGTH_FROM = Text(
    "Vy es la meseta de igual área de un empuje del marco solo, con su primer modo, hasta 2 % de "
    "distorsión de techo.",
    "Vy is the equal-area plateau of a push of the bare frame, in its first mode, to a roof drift "
    "of 2 %.",
)


def design_passages(
    systems: Systems, levels: Levels, spectrum: DampedSpectrum, typed: Mapping[str, Any]
) -> list[Passage]:
    """`typed` holds the fields of the devices' forms."""
    passages: list[Passage] = [_FRAME_MODEL]
    if systems.bracing:
        passages.append(_braces(systems.bracing, levels))
    if systems.dampers:
        passages += _dampers(systems.dampers, levels, spectrum, typed)
    if systems.viscous:
        passages += viscous_passages(systems.viscous, levels, spectrum)
    if systems.isolation:
        passages += _bearing(systems.isolation, typed)
        for bound in (LOWER, UPPER):
            passages += _iteration(systems.isolation, spectrum, bound)
    return passages


def _braces(bracing: Bracing, levels: Levels) -> Table:
    def forces(place: Place, tube: Tube) -> tuple[float, float, float]:
        shear = float(bracing.shears[place.bay.storey, place.direction])
        return shear, place.shape.diagonal_force(shear / place.sharing), tube.design_strength

    columns = [
        *BAY_COLUMNS,
        Column("shear", Text("Corte de diseño", "Design shear"), units.FORCE, 1),
        Column("force", Text("Fuerza por diagonal", "Force a diagonal"), units.FORCE, 1),
        Column("strength", "φ·Pn", units.FORCE, 1),
    ]
    pairs = zip(bracing.places, bracing.tubes, strict=True)
    rows = schedule(levels, ((place, tube, forces(place, tube)) for place, tube in pairs))
    title = Text("Contravientos en V invertida", "Chevron braces")
    return table_of("brace_schedule", title, columns, rows)._replace(remark=_BRACE_MODEL)


def _dampers(
    layout: DamperLayout, levels: Levels, spectrum: DampedSpectrum, typed: Mapping[str, Any]
) -> list[Passage]:
    work = Calculation(typed)
    work.heading(Text("Disipadores: una placa", "Dampers: one plate"))
    work.state("plate_count", "n", Text("Placas", "Plates"), 1)
    cells = {key: f"plate_{key}" for key in ("shape", "height", "width", "thickness", "fy")}
    for field in ("Vp", "K", "Dp"):
        work.call(
            f"plate_{field}",
            field,
            plate_damper,
            field,
            label=None,
            source=None,
            plates="plate_count",
            **cells,
        )
    for direction in (0, 1):
        _damper_strength(work, layout, levels, direction)
    columns = [
        *BAY_COLUMNS,
        Column("plates", Text("Placas por disipador", "Plates a damper"), decimals=0),
        Column("force", "Vp", units.FORCE, 1, "{plates}*{plate_Vp}"),
    ]
    force = layout.choice.plate.plastic_force
    rows = schedule(
        levels, ((d.place, d.tube, (d.plates, d.plates * force)) for d in layout.dampers)
    )
    bays = table_of(
        "damper_schedule", Text("Disipadores de cada vano", "Dampers of each bay"), columns, rows
    )
    return [
        *work.steps,
        _STRENGTH_FROM,
        _plates(layout, levels),
        bays,
        _estimates(layout, spectrum),
    ]


def _damper_strength(
    work: Calculation, layout: DamperLayout, levels: Levels, direction: int
) -> None:
    (mode, period, strength), axis = layout.capacities[direction], AXES[direction]
    key = axis.lower()
    work.heading(Text(f"Disipadores: resistencia en {axis}", f"Dampers: strength along {axis}"))
    work.state(
        f"bare_period_{key}",
        "T1",
        Text("Período del marco solo", "Bare frame's period"),
        period,
        units.PERIOD,
    )
    ranges = f"{{damper_levels.weight}},{{damper_levels.shape_{key}}}"
    work.state(
        f"modal_weight_{key}",
        "W1",
        Text("Peso efectivo del primer modo", "Effective weight of the first mode"),
        first_mode(levels.weights, mode.shape, levels.heights)["W1"],
        units.FORCE,
        formula=f'DV_FIRST_MODE({ranges},{{damper_levels.height}},"W1")',
    )
    work.state(
        f"frame_strength_{key}",
        "Vy",
        Text("Resistencia del marco", "Frame's strength"),
        strength,
        units.FORCE,
    )
    work.state(
        f"damper_strength_{key}",
        "Vd",
        Text("Resistencia buscada en los disipadores", "Strength sought of the dampers"),
        strength / layout.choice.strength_ratio,
        units.FORCE,
        formula=f"{{frame_strength_{key}}}/{{strength_ratio}}",
        source=PROCEDURE,
    )


def _plates(layout: DamperLayout, levels: Levels) -> Table:
    columns = [
        STOREY,
        Column("height", Text("Altura", "Height"), units.LENGTH, 2),
        Column("weight", Text("Peso", "Weight"), units.FORCE, 1),
    ]
    values: list[Any] = [levels.names, levels.heights, levels.weights]
    for direction, (mode, _, strength) in enumerate(layout.capacities):
        axis, choice = AXES[direction], layout.choice
        columns += [
            Column(f"shape_{axis.lower()}", f"φ {axis}", decimals=3),
            Column(
                f"needed_{axis.lower()}",
                Text(f"Placas requeridas {axis}", f"Plates needed {axis}"),
                decimals=0,
            ),
            Column(
                f"plates_{axis.lower()}",
                Text(f"Placas puestas {axis}", f"Plates given {axis}"),
                decimals=0,
            ),
        ]
        needed = mode.plate_counts(strength / choice.strength_ratio, choice.plate.plastic_force)
        values += [mode.shape, needed, layout.plates(direction)]
    title = Text("Placas por piso", "Plates per storey")
    return table_of("damper_levels", title, columns, zip(*values, strict=True))


def _estimates(layout: DamperLayout, spectrum: DampedSpectrum) -> Table:
    rows = []
    for direction, axis in enumerate(AXES):
        for bound in (LOWER, UPPER):
            frame = layout.simplified(direction, bound)
            state, ordinate = frame.converged(spectrum)
            figures = (
                state.Teff,
                state.damping,
                ordinate,
                state.D,
                state.mu_frame,
                state.mu_device,
            )
            rows.append([axis, bound, frame.damper_strength, *figures])
    columns = [
        AXIS,
        BOUND,
        Column("provided", "Vd", units.FORCE, 1),
        Column("Teff", "Teff", units.PERIOD, 2),
        Column("damping", "βeff", decimals=3),
        Column("Sa", "Sa", units.ORDINATE, 3),
        Column("D", Text("Techo", "Roof"), units.SIZE, 1),
        *(Column(key, SECANT[key].help, decimals=1) for key in ("mu_frame", "mu_device")),
    ]
    title = Text("Disipadores: estimación simplificada", "Dampers: simplified estimate")
    return table_of("damper_estimates", title, columns, rows)._replace(source=PROCEDURE)


def _bearing(system: IsolationSystem, typed: Mapping[str, Any]) -> list[Passage]:
    work, rubber = Calculation(typed), system.rubber
    work.heading(
        Text("Aisladores: propiedades nominales de uno", "Isolators: nominal properties of one")
    )
    work.state(
        "isolated_weight", "W", Text("Peso aislado", "Isolated weight"), system.weight, units.FORCE
    )
    work.state("bearing_count", "N", Text("Aisladores", "Bearings"), system.count)
    work.state(
        "fixed_period",
        "Tf",
        Text("Período con base fija", "Fixed-base period"),
        system.fixed_period,
        units.PERIOD,
    )
    service = float(system.slab.loads.service.max())
    work.state(
        "service_load",
        "P",
        Text("Mayor carga de servicio", "Largest service load"),
        service,
        units.FORCE,
    )
    if rubber is None:
        radius = f"{units.GRAVITY}*({{isolated_period}}/(2*PI()))^2"
        work.state(
            "pendulum_radius",
            "R",
            Text("Radio efectivo", "Effective radius"),
            system.radius,
            units.LENGTH,
            formula=radius,
        )
        return [*work.steps]
    work.state("bearing_diameter", "B", Text("Diámetro", "Diameter"), rubber.diameter, units.SIZE)
    work.state("bearing_core", "dL", Text("Núcleo de plomo", "Lead core"), rubber.core, units.SIZE)
    work.state("bearing_layers", "n", Text("Capas de goma", "Rubber layers"), rubber.layers)
    cells = {key: f"bearing_{key}" for key in ("diameter", "core", "layers")} | {
        "layer": "rubber_layer",
        "shear_modulus": "rubber_modulus",
        "lead_yield": "lead_yield",
        "hardening": "rubber_hardening",
    }
    for field in ("Tr", "height", "S", "Qd", "Kd", "Dy", "Kv"):
        symbol = "H" if field == "height" else field
        work.call(
            f"bearing_{field}", symbol, bearing_properties, field, label=None, source=None, **cells
        )
    return [*work.steps]


def _bound_steps(system: IsolationSystem, bound: Label) -> Steps:
    loop, choice = system.loop(bound), system.choice
    on_strength, on_slope = f"{{lambda_qd_{bound}}}", f"{{lambda_kd_{bound}}}"
    factors = [
        Step(
            f"lambda_qd_{bound}",
            Text("Factor de Qd", "Factor on Qd"),
            choice.strength_bounds.at(bound),
            symbol="λq",
        )
    ]
    formulas = [
        f"{on_strength}*{{strength_share}}*{{isolated_weight}}",
        "{isolated_weight}/(100*{pendulum_radius})",
        "",
    ]
    if system.rubber:
        label = Text("Factor de Kd", "Factor on Kd")
        factors.append(
            Step(f"lambda_kd_{bound}", label, choice.slope_bounds.at(bound), symbol="λk")
        )
        formulas = [
            f"{on_strength}*{{bearing_count}}*{{bearing_Qd}}",
            f"{on_slope}*{{bearing_count}}*{{bearing_Kd}}",
            f"{{bearing_Dy}}*{on_strength}/{on_slope}",
        ]
    totals = (
        Step(
            f"Qd_{bound}",
            Text("Fuerza característica", "Characteristic strength"),
            loop.strength,
            units.FORCE,
            symbol="ΣQd",
        ),
        Step(
            f"Kd_{bound}",
            Text("Rigidez posfluencia", "Post-yield stiffness"),
            loop.slope,
            units.STIFFNESS,
            symbol="ΣKd",
        ),
        Step(
            f"Dy_{bound}",
            Text("Fluencia", "Yield"),
            loop.yield_displacement,
            units.SIZE,
            symbol="Dy",
        ),
    )
    live = (step._replace(formula=text) for step, text in zip(totals, formulas, strict=True))
    title = Text("Aisladores: límite {bound}", "Isolators: {bound} bound").format(bound=bound)
    return Steps(title, [*factors, *live])


def _iteration(system: IsolationSystem, spectrum: DampedSpectrum, bound: Label) -> list[Passage]:
    strength, slope, yields = (f"{{{key}_{bound}}}" for key in ("Qd", "Kd", "Dy"))
    share = "({fixed_period}/{Teff})^2"
    own = f"2*{strength}*MAX({{D}}-{yields},0)/(PI()*{{Keff}}*{{D}}^2)"
    live = {
        "D": ("D", 2, ""),
        "Keff": ("Keff", 2, f"{slope}+{strength}/MAX({{D}},{yields})"),
        "Teff": ("Teff", 3, f"2*PI()*SQRT({{isolated_weight}}/({_GRAVITY_CM}*{{Keff}}))"),
        "damping": ("ζ", 3, f"({own}+{{structure_damping}}*{share})/(1+{share})"),
        "Sa": ("Sa", 4, ""),
        "V": ("V", 1, "{Sa}*{isolated_weight}"),
    }
    columns = [
        Column(key, label, CYCLE[key].dimension, decimals, formula)
        for key, (label, decimals, formula) in live.items()
    ]
    columns.append(Column("D_next", "D'", units.SIZE, 2, "{V}/{Keff}"))
    title = Text("Iteración, límite {bound}", "Iteration, {bound} bound").format(bound=bound)
    table = table_of(f"cycles_{bound}", title, columns, system.simplified(spectrum, bound).cycles())
    return [_bound_steps(system, bound), table._replace(source=ITERATION)]
