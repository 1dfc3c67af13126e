"""A second solution of every numeric problem, written from its statement and sharing no code with the engine.

Each solution takes a `Student` and the givens in SI, and returns the answers in SI.
"""

from . import (
    bending_and_energy,
    compound_shafts,
    couplings,
    flat_springs,
    further_torsion,
    helical_springs,
    shaft_design,
    shafts,
    spring_assemblies,
)
from .student import SOLUTIONS

__all__ = [
    "SOLUTIONS",
    "bending_and_energy",
    "compound_shafts",
    "couplings",
    "flat_springs",
    "further_torsion",
    "helical_springs",
    "shaft_design",
    "shafts",
    "spring_assemblies",
]
