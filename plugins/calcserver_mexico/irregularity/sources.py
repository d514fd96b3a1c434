"""One factor, λp, has several uses; only that on floor accelerations is code."""

from calcserver.base import RESEARCH, SECONDARY, Source

PROPOSAL = Source("Nuñez, Rodríguez y Restrepo (2026)", RESEARCH)
FLOORS = Source("NTC-Sismo 2023 §8.2", SECONDARY)
DIAPHRAGMS = Source("NTC-Sismo 2023 §8.3", SECONDARY)
CONTENTS = Source("NTC-Sismo 2023 §8", SECONDARY)
