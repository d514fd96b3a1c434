"""How far the frame shears by hand are from the model's, and why."""

from collections.abc import Sequence

import numpy as np

from calcserver.base import Text
from calcserver.design.drift import AXES
from calcserver_venezuela.covenin2001.hand.method import Twist
from calcserver_venezuela.covenin2001.hand.plane_frames import PlaneFrame

_NOTABLE_DIFFERENCE = 0.10
_UNLIKE_FRAMES = 2.0  # the greatest G/C of a storey over its least

_RANGE = Text(
    "Sismo en {axis}: el cortante a mano de cada pórtico difiere del 3D entre {least:+.0f} % y "
    "{most:+.0f} %.",
    "Earthquake in {axis}: each frame's shear by hand differs from the 3D one by {least:+.0f} % "
    "to {most:+.0f} %.",
)
_UNLIKE = Text(
    " Wilbur supone pórticos que se deforman igual, por cortante, y aquí la razón G/C de vigas a "
    "columnas va de {weak:.3f} (pórtico {weakest}) a {strong:.3f} (pórtico {strongest}) en el "
    "piso {storey}. Los de vigas más flexibles se deforman como voladizos, y el diafragma "
    "traspasa cortante entre unos y otros, cosa que el método manual no ve.",
    " Wilbur takes frames that all deform alike, in shear, and here the ratio G/C of beams to "
    "columns runs from {weak:.3f} (frame {weakest}) to {strong:.3f} (frame {strongest}) in "
    "storey {storey}. Those with the most flexible beams bend like cantilevers, and the floors "
    "pass shear between the two kinds, which the hand method cannot see.",
)
_MODEL_GOVERNS = Text(
    " El diseño usa los esfuerzos del modelo 3D.", " The design uses the 3D model's forces."
)


def agreement(
    frames: Sequence[PlaneFrame], twist: Twist, storeys: Sequence[str], direction: int
) -> Text:
    columns = np.array([frame.columns for frame in frames])
    columns[columns == 0] = np.nan  # above a frame's top
    stands = ~np.isnan(columns)
    differences = twist.by_hand[stands] / twist.in_model[stands] - 1
    least, most = (round(100 * float(one)) for one in (differences.min(), differences.max()))
    text = _RANGE.format(axis=AXES[direction], least=least, most=most)
    if np.abs(differences).max() <= _NOTABLE_DIFFERENCE:
        return text
    ratios = np.array([frame.beams for frame in frames]) / columns
    spreads = np.nanmax(ratios, axis=0) / np.nanmin(ratios, axis=0)
    storey = int(spreads.argmax())
    if spreads[storey] > _UNLIKE_FRAMES:
        row = ratios[:, storey]
        weak, strong = int(np.nanargmin(row)), int(np.nanargmax(row))
        text += _UNLIKE.format(
            weak=row[weak],
            weakest=frames[weak].name,
            strong=row[strong],
            strongest=frames[strong].name,
            storey=storeys[storey],
        )
    return text + _MODEL_GOVERNS
