"""Textbook figures in SVG, drawn from a problem's givens alone, so that they cannot show an answer."""

from problems.figures.diagrams import stress_distribution, stress_profile, torque_diagram
from problems.figures.givens import Shown
from problems.figures.rendering import render
from problems.figures.spec import FigureSpec, names_used

__all__ = [
    "FigureSpec",
    "Shown",
    "names_used",
    "render",
    "stress_distribution",
    "stress_profile",
    "torque_diagram",
]
