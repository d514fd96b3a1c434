"""One made-up motion, written in each format as its agency lays it out."""

import numpy as np

DT = 0.02
POINTS = 43
TIMES = np.arange(POINTS) * DT
GALS = np.round(310 * np.sin(0.7 * np.arange(POINTS) + 0.3) * np.exp(-1.5 * TIMES), 2)
IN_G = GALS / 980.665


def wrapped(values, per_line, layout):
    texts = [format(value, layout) for value in values]
    return ["".join(texts[at : at + per_line]) for at in range(0, len(texts), per_line)]


def asa():
    ruler = "---------+" * 8
    return [
        "ARCHIVO ESTANDAR DE ACELERACION:",
        "NOMBRE DE LA ESTACION                  : CAÑÓN DE PRUEBA",
        "ORIENTACION C1-C6 (rumbo;orientacion)  : /N00E/V",
        "ORIENTACION C7-C12 (rumbo;orientacion) : ",
        f"INTERVALO DE MUESTREO, C1-C6 (s)       : /{DT}/{DT}",
        f"NUM. TOTAL DE MUESTRAS, C1-C6          : /{POINTS}/{POINTS}",
        "UNIDADES DE LOS DATOS                  : Gal (cm/s/s)",
        "DATOS DE ACELERACION:",
        ruler,
        "   CANAL-1   CANAL-2",
        ruler,
        *(f"{value:10.4f}{value / 2:10.4f}" for value in GALS),
    ]


def renadic(times=TIMES, tenths=IN_G * 10):
    return [
        "UNCORRECTED ACCELEROGRAM DATA",
        "CHAN  1: L        (STA CHN:  1)",
        f"NO. OF POINTS = {len(times):6d}  RECORD LENGTH =  0.840 SEC",
        "UNITS OF UNCOR ACCEL ARE SEC AND G/10.",
        *wrapped([0] * 100, 16, "5d"),
        *wrapped([0] * 50, 8, "10.3f"),
        *wrapped(np.column_stack([times, tenths]).ravel(), 10, "7.3f"),
        "/&  ----------  END OF DATA FOR CHANNEL 1  ----------",
    ]


def csmip():
    return [
        "CORRECTED ACCELEROGRAM   TEST",
        "CHAN  1:  90 DEG",
        "ACCELEROGRAM BANDPASS FILTERED WITH RAMPS AT  .100- .200 AND 23.00-25.00 CYC/SEC",
        f"{POINTS:5d} POINTS OF ACCEL DATA EQUALLY SPACED AT  .020 SEC.  (UNITS: CM/SEC/SEC)",
        *wrapped(GALS, 8, "10.3f"),
        f"{POINTS:5d} POINTS OF VELOC DATA EQUALLY SPACED AT  .020 SEC.  (UNITS: CM/SEC)",
        *wrapped(GALS / 7, 8, "10.3f"),
        "/&  ----------  END OF DATA FOR CHANNEL  1  ----------",
    ]


def cosmos():
    reals = [-999.0] * 100
    reals[61] = DT * 1000
    return [
        "Corrected acceleration    (Format v01.20 with 13 text lines)",
        " 100 Real-header values follow on  20 lines, Format= (5F15.6)",
        *wrapped(reals, 5, "15.6f"),
        '   1 Comment line(s) follow, each starting with a "|":',
        "| made up",
        f"{POINTS:8d} acceleration pts, approx  1 secs, units=cm/sec2(04),Format=(1E15.6)",
        *wrapped(GALS, 1, "15.6e"),
        "End-of-data for ChanHNE acceleration",
    ]


def csn():
    return [
        "# Tasa de muestreo: 50.0 muestras/seg",
        f"# Número total de muestras: {POINTS}",
        "# Estación: T01 Componente: HNE",
        "# Unidades: m/seg/seg",
        *wrapped(GALS / 100, 1, " .4f"),
    ]


def peer(count_line=f"NPTS= {POINTS:6d}, DT=   .0200 SEC"):
    return [
        "PEER NGA STRONG MOTION DATABASE RECORD",
        "Made up, 1/1/2000, Station, 90",
        "ACCELERATION TIME SERIES IN UNITS OF G",
        count_line,
        *wrapped(IN_G, 5, "15.7E"),
    ]


def older_peer():
    return peer(f"{POINTS:6d}    0.0200    NPTS, DT")


def columns():
    rows = (f"{t:.2f}\t{a:.2f}" for t, a in zip(TIMES, GALS, strict=True))
    return ["Tiempo (s)\tAceleración (cm/s²)", *rows]


WITH_A_COUNT = (asa, renadic, csmip, cosmos, csn, peer, older_peer)
FORMATS = (*WITH_A_COUNT, columns)


def saved(folder, lines, name="record.dat", encoding="utf-8", ending="\n"):
    path = folder / name
    path.write_bytes("".join(line + ending for line in lines).encode(encoding))
    return path
