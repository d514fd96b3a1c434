"""How each check of a concrete member, and each of its values, is named to the engineer."""

from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from calcserver.base import Text
from calcserver.base.units import (
    CURVATURE,
    FORCE,
    LENGTH,
    MOMENT,
    NONE,
    SECTION_AREA,
    SIZE,
    STRESS,
    Dimension,
)

T = TypeVar("T")


class Topic(NamedTuple):
    title: Text
    dimension: Dimension
    expression: str


def nearest(table: Mapping[str, T], topic: str) -> T:
    """The entry of "beam.shear.middle", else that of "beam.shear", else that of "beam"."""
    while topic not in table and "." in topic:
        topic = topic.rpartition(".")[0]
    return table[topic]


_MEMBERS = {
    "beam": Text("Viga", "Beam"),
    "column": Text("Columna", "Column"),
    "joint": Text("Nudo", "Joint"),
    "wall": Text("Muro", "Wall"),
}
_Row = tuple[str, str, Dimension, str]

_MATERIALS: dict[str, _Row] = {
    "fc": ("resistencia mínima del concreto", "least concrete strength", STRESS, "f'c,min ≤ f'c"),
    "fy": ("fluencia máxima del acero", "largest yield stress", STRESS, "fy ≤ fy,max"),
}
_FRAME: dict[str, _Row] = {
    **_MATERIALS,
    "shear": ("cortante", "shear", FORCE, "Vu ≤ φ·(Vc + Vs)"),
    "shear_limit": (
        "cortante máximo de la sección",
        "largest shear of the section",
        FORCE,
        "Vu ≤ φ·Vn,max",
    ),
    "least_stirrups": ("estribos mínimos", "least stirrups", SECTION_AREA, "Av,min ≤ Av"),
    "spacing": ("separación de estribos", "hoop spacing", SIZE, "s ≤ s,max"),
    "end_spacing": (
        "separación de estribos en los extremos",
        "hoop spacing at the ends",
        SIZE,
        "s ≤ s,max",
    ),
    "hoop_size": ("diámetro mínimo del estribo", "least hoop diameter", SIZE, "de,min ≤ de"),
}
_ROWS: dict[str, dict[str, _Row]] = {
    "beam": {
        **_FRAME,
        "flexure.positive": ("flexión positiva", "sagging moment", MOMENT, "Mu ≤ φ·Mn"),
        "flexure.negative": ("flexión negativa", "hogging moment", MOMENT, "Mu ≤ φ·Mn"),
        "axial": (
            "carga axial (si es mayor, es columna)",
            "axial load (beyond it, a column)",
            FORCE,
            "Pu ≤ 0.1·Ag·f'c",
        ),
        "least_steel": ("acero mínimo", "least steel", SECTION_AREA, "As,min ≤ As"),
        "most_steel": ("acero máximo", "largest steel area", SECTION_AREA, "As ≤ As,max"),
        "strain": ("deformación mínima del acero", "least steel strain", NONE, "εt,min ≤ εt"),
        "balance": ("proporción entre M+ y M−", "balance of M+ and M−", MOMENT, "k·Mn,opp ≤ Mn"),
        "bar_size": ("diámetro mínimo de barra", "least bar diameter", SIZE, "db,min ≤ db"),
        "width": ("ancho mínimo", "least width", SIZE, "b,min ≤ b"),
        "span": ("luz libre mínima", "least clear span", LENGTH, "ln,min ≤ ln"),
    },
    "column": {
        **_FRAME,
        "flexure": (
            "flexocompresión biaxial",
            "axial load with biaxial bending",
            NONE,
            "(Pu, Mu) / φ·(Pn, Mn) ≤ 1",
        ),
        "axial": ("carga axial máxima", "largest axial load", FORCE, "Pu ≤ k·Ag·f'c"),
        "least_steel": ("cuantía mínima", "least steel ratio", NONE, "ρ,min ≤ ρ"),
        "most_steel": ("cuantía máxima", "largest steel ratio", NONE, "ρ ≤ ρ,max"),
        "side": ("lado mínimo", "least side", SIZE, "b,min ≤ b"),
        "confinement": ("confinamiento", "confinement", SECTION_AREA, "Ash,req ≤ Ash"),
        "spiral": ("cuantía volumétrica", "volumetric ratio", NONE, "ρs,req ≤ ρs"),
        "held_spacing": ("separación entre ramas", "spacing of hoop legs", SIZE, "hx ≤ hx,max"),
    },
    "joint": {
        "strong_column": (
            "columna fuerte y viga débil",
            "strong column, weak beam",
            MOMENT,
            "k·ΣMnb ≤ ΣMnc",
        ),
        "shear": ("cortante", "shear", FORCE, "α·fy·As − Vcol ≤ φ·γ·√f'c·Aj"),
        "beam_bars": (
            "adherencia de las barras de la viga",
            "bond of the beam's bars",
            SIZE,
            "k·db ≤ h",
        ),
        "column_bars": (
            "adherencia de las barras de la columna",
            "bond of the column's bars",
            SIZE,
            "k·db ≤ h",
        ),
        "beam_width": (
            "ancho de la viga frente a la columna",
            "beam width against the column",
            SIZE,
            "b ≤ b,max",
        ),
    },
    "wall": {
        **_MATERIALS,
        "flexure": (
            "flexocompresión",
            "axial load with bending",
            NONE,
            "(Pu, Mu) / φ·(Pn, Mn) ≤ 1",
        ),
        "axial": ("carga axial máxima", "largest axial load", FORCE, "Pu ≤ k·Ag·f'c"),
        "thickness": ("espesor mínimo", "least thickness", SIZE, "t,min ≤ t"),
        "shear": ("cortante", "shear", FORCE, "Vu ≤ φ·(Vc + Vs)"),
        "shear_limit": (
            "cortante máximo de la sección",
            "largest shear of the section",
            FORCE,
            "Vu ≤ φ·Vn,max",
        ),
        "horizontal_steel": (
            "cuantía horizontal mínima",
            "least horizontal ratio",
            NONE,
            "ρh,min ≤ ρh",
        ),
        "vertical_steel": ("cuantía vertical mínima", "least vertical ratio", NONE, "ρv,min ≤ ρv"),
        "spacing": ("separación de la malla", "spacing of the web's bars", SIZE, "s ≤ s,max"),
        "curtains": ("número de mallas", "number of curtains", NONE, "n,min ≤ n"),
        "curvature": (
            "deformación del borde comprimido",
            "strain of the compressed edge",
            NONE,
            "φu·c ≤ εc,max",
        ),
        "boundary": (
            "eje neutro de un borde sin confinar",
            "neutral axis of an unconfined edge",
            LENGTH,
            "c < lw / (600·δu/hw)",
        ),
        "boundary.stress": (
            "esfuerzo de un borde sin confinar",
            "stress of an unconfined edge",
            STRESS,
            "P/A + M/S ≤ k·f'c",
        ),
        "boundary.loads": (
            "cargas de un borde sin confinar",
            "loads on an unconfined edge",
            NONE,
            "Nu, Vu, Mu/(Vu·lw) ≤ max",
        ),
        "boundary_length": (
            "largo del elemento de borde",
            "length of the boundary element",
            SIZE,
            "cc,req ≤ cc",
        ),
        "boundary_thickness": (
            "espesor del elemento de borde",
            "thickness of the boundary element",
            SIZE,
            "t,min ≤ t",
        ),
        "confinement": (
            "confinamiento del borde",
            "confinement of the edge",
            SECTION_AREA,
            "Ash,req ≤ Ash",
        ),
        "end_spacing": (
            "separación de estribos del borde",
            "hoop spacing in the edge",
            SIZE,
            "s ≤ s,max",
        ),
        "held_spacing": (
            "separación entre ramas del borde",
            "spacing of hoop legs in the edge",
            SIZE,
            "hx ≤ hx,max",
        ),
        "untied_edge": (
            "cuantía del borde sin estribos",
            "steel ratio of an untied edge",
            NONE,
            "ρ ≤ f,lim / fy",
        ),
        "tie_spacing": (
            "separación de amarras del borde",
            "tie spacing in the edge",
            SIZE,
            "s ≤ s,max",
        ),
        "bar_size": (
            "diámetro máximo de las barras de borde",
            "largest edge bar",
            SIZE,
            "db ≤ k·t",
        ),
        "hoop_size": ("diámetro mínimo de las amarras", "least tie diameter", SIZE, "k·db ≤ de"),
    },
}

TOPICS = {
    f"{member}.{key}": Topic(_MEMBERS[member] + ": " + Text(es, en), dimension, expression)
    for member, rows in _ROWS.items()
    for key, (es, en, dimension, expression) in rows.items()
}


class Symbol(NamedTuple):
    symbol: str
    label: Text
    dimension: Dimension = NONE


SYMBOLS = {
    "Pu": Symbol("Pu", Text("Carga axial última", "Factored axial load"), FORCE),
    "Mu": Symbol("Mu", Text("Momento último", "Factored moment"), MOMENT),
    "Mu_cross": Symbol("Mu,b", Text("Momento último transversal", "Factored cross moment"), MOMENT),
    "Mn": Symbol("Mn", Text("Momento nominal", "Nominal moment"), MOMENT),
    "phi": Symbol("φ", Text("Factor de resistencia", "Strength factor")),
    "As": Symbol("As", Text("Acero en tracción", "Tension steel"), SECTION_AREA),
    "d": Symbol("d", Text("Altura útil", "Effective depth"), SIZE),
    "c": Symbol("c", Text("Profundidad del eje neutro", "Neutral-axis depth"), SIZE),
    "Ve": Symbol("Ve", Text("Parte sísmica del cortante", "Seismic part of the shear"), FORCE),
    "Vc": Symbol("Vc", Text("Aporte del concreto", "Concrete's share"), FORCE),
    "Vs": Symbol("Vs", Text("Aporte del acero", "Steel's share"), FORCE),
    "s": Symbol("s", Text("Separación", "Spacing"), SIZE),
    "bc": Symbol("bc", Text("Ancho del núcleo", "Core width"), SIZE),
    "end_zone": Symbol("lo", Text("Largo de la zona extrema", "Length of the end zone"), SIZE),
    "drift": Symbol("δu/hw", Text("Desplazamiento sobre altura", "Displacement over height")),
    "curvature": Symbol("φu", Text("Demanda de curvatura", "Curvature demand"), CURVATURE),
    "k": Symbol("k", Text("Factor exigido", "Required factor")),
    "beams": Symbol("ΣMnb", Text("Momentos nominales de vigas", "Beams' nominal moments"), MOMENT),
    "pull": Symbol("α·fy·As", Text("Fuerza de las barras", "Force of the bars"), FORCE),
    "Vcol": Symbol("Vcol", Text("Cortante de la columna", "Column shear"), FORCE),
    "gamma": Symbol("γ", Text("Coeficiente del nudo", "Joint coefficient")),
    "Vn_max": Symbol("Vn,max", Text("Mayor cortante nominal", "Largest nominal shear"), FORCE),
    "opposite": Symbol("Mn,opp", Text("Momento nominal opuesto", "Opposite moment"), MOMENT),
    "db": Symbol("db", Text("Diámetro de la barra", "Bar diameter"), SIZE),
    "t": Symbol("t", Text("Menor lado del borde", "Least side of the edge"), SIZE),
    "lw": Symbol("lw", Text("Largo del muro", "Length of the wall"), LENGTH),
    "Ag": Symbol("Ag", Text("Área bruta", "Gross area"), SECTION_AREA),
    "fc": Symbol("f'c", Text("Resistencia del concreto", "Concrete strength"), STRESS),
    "root": Symbol("√f'c", Text("Raíz de f'c, como esfuerzo", "Root of f'c, as a stress"), STRESS),
    "fy": Symbol("fy", Text("Fluencia del acero", "Yield stress"), STRESS),
    "f_lim": Symbol("f,lim", Text("Esfuerzo que fija la norma", "The standard's stress"), STRESS),
    "Aj": Symbol("Aj", Text("Área efectiva del nudo", "Effective joint area"), SECTION_AREA),
}
