"""Leaf springs as cantilevers that bend to a circular arc, and the flat spiral spring."""

from math import pi

from .student import solution


def cantilever(s, semi, step):
    """The share of the load, and of the stated length, that one cantilever has."""
    return 0.5 if semi != s.errs("semi-and-quarter-swapped", step) else 1


def plate_stress(s, W, L, b, t, semi=True):
    """If one plate carried the whole moment."""
    part = cantilever(s, semi, "stress")
    return (part * W) * (part * L) * (t / 2) / (b * t**3 / 12)


def tip_deflection(s, sigma, L, t, E, semi=True):
    curvature = sigma / (E * t / 2)
    return curvature * (cantilever(s, semi, "deflection") * L) ** 2 / 2


@solution
def leaf_spring_span(s, W, n, b, t, sigma, E):
    L = sigma * n / plate_stress(s, W, 1, b, t)
    return {"L": L, "delta": tip_deflection(s, sigma, L, t, E)}


@solution
def leaf_spring_plates(s, W, L, b, t, sigma, E):
    alone = plate_stress(s, W, s.length(L), b, t)
    n = s.round_up(alone / sigma)
    return {"n": n, "delta": tip_deflection(s, alone / n, s.length(L), t, E)}


def design(s, semi, W, L, delta, sigma, E, aspect):
    t = tip_deflection(s, sigma, s.length(L), 1, E, semi) / delta
    n = s.round_up(plate_stress(s, W, s.length(L), aspect * t, t, semi) / sigma)
    return {"t": t, "b": aspect * t, "n": n}


@solution
def leaf_spring_design(s, **givens):
    found = design(s, True, **givens)
    return found | {"R": found["t"] / 2 / (givens["sigma"] / givens["E"])}


@solution
def quarter_leaf_spring_design(s, **givens):
    return design(s, False, **givens)


@solution
def spiral_spring(s, b, t, L, sigma, E):
    second_moment = b * t**3 / 12
    T = sigma * second_moment / (t / 2) / 2
    theta = 1.25 * T * s.length(L) / (E * second_moment)
    return {"T": T, "theta": s.angle_answer(theta), "U": s.half() * T * theta, "turns": theta / (2 * pi)}


@solution
def spiral_spring_design(s, U, turns, b, sigma, E):
    T = U / (s.half() * 2 * pi * turns)
    t = (2 * T / (sigma * b / 6)) ** 0.5
    # The strip is as long as it has to be to hold the energy of bending.
    energy_in_unit_length = s.half() * 1.25 * T**2 / (E * b * t**3 / 12)
    return {"T": T, "t": t, "L": U / energy_in_unit_length}
