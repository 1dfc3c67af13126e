"""Bolts and rivets, one at a time: each carries a force in proportion to its distance from the centre."""

from math import hypot, pi

from .shafts import polar_modulus, power
from .student import Student, solution

INCH = 0.0254


def shank_area(s, d):
    return pi * (d if s.errs("diameter-for-radius", forms=("in the shank",)) else d / 2) ** 2


def circle_radius(s, D):
    if s.errs("diameter-for-radius", forms=("in the circle",)):
        return D
    return D / 4 if s.errs("radius-for-diameter", forms=("in the circle",)) else D / 2


def circle_torque(s, n, d, D, tau):
    return (1 if s.errs("count-left-out") else n) * shank_area(s, d) * tau * circle_radius(s, D)


def two_circles(s, d, n_1, D_1, n_2, D_2):
    """The torque, and the inner bolts' stress, for unit stress in the outer bolts."""
    s.assume(D_1 > D_2)
    inner = 1 if s.errs("circles-equally-stressed") else D_2 / D_1
    return circle_torque(s, n_1, d, D_1, 1) + circle_torque(s, n_2, d, D_2, inner), inner


@solution
def coupling_torque_capacity(s, n, d, D, tau):
    return {"T": circle_torque(s, n, d, D, tau)}


@solution
def coupling_bolt_diameter(s, D_shaft, tau_shaft, n, D, tau):
    return {"d": (tau_shaft * polar_modulus(s, D_shaft) / circle_torque(s, n, 1, D, tau)) ** 0.5}


@solution
def coupling_two_circles_capacity(s, tau, **bolts):
    torque, inner = two_circles(s, **bolts)
    return {"T": torque * (tau / inner if s.errs("inner-circle-governs") else tau)}


@solution
def coupling_two_circles_power(s, N, **coupling):
    T = coupling_two_circles_capacity(s, **coupling)["T"]
    return {"T": T, "P": power(s, T, N)}


@solution
def coupling_two_circles_stress(s, T, **bolts):
    torque, inner = two_circles(s, **bolts)
    outer = s.torque(T) / torque
    return {"tau_1": outer, "tau_2": outer * inner}


def rivet_stresses(s, d, points):
    """The stress in each rivet under a unit couple."""
    x_c, y_c = (sum(axis) / len(points) for axis in zip(*points, strict=True))
    distances = [hypot(x - x_c, y - y_c) for x, y in points]
    area = shank_area(s, d)
    if s.errs("distances-not-squared", forms=("equal forces",)):
        return [1 / (area * sum(distances))] * len(points)
    # T·ρ/(A·Σρ) is not a stress, so the number that comes out depends on the unit of length.
    for form, unit in ({"in mm": 1e-3, "in m": 1} if s.units == "si" else {"in inches": INCH}).items():
        if s.errs("distances-not-squared", forms=(form,)):
            return [rho / (area * sum(distances) * unit) for rho in distances]
    return [rho / (area * sum(each**2 for each in distances)) for rho in distances]


@solution
def rivet_line_stress(s, d, pitch, F, arm):
    stresses = rivet_stresses(s, d, [(i * pitch, 0) for i in range(4)])
    return {"tau_max": F * arm * max(stresses), "tau_min": F * arm * min(stresses)}


@solution
def rivet_grid_stress(s, d, a, b, F, arm, arm_P, tau):
    stresses = rivet_stresses(s, d, [(x, y) for x in (0, a, 2 * a) for y in (0, 2 * b)])
    capacity = tau / s.greatest("wrong-rivet", *stresses)
    return {
        "tau_max": F * arm * max(stresses),
        "tau_min": F * arm * min(stresses),
        "P_max": (capacity + F * arm) / arm_P,
    }


@solution
def rivet_group_safe_load(s, d, a, pitch, arm, tau):
    points = [(0, -pitch), (0, 0), (0, pitch), (a, -pitch / 2), (a, pitch / 2)]
    stresses = rivet_stresses(s, d, points)
    governing = s.greatest("wrong-rivet", stresses[0], stresses[-1])
    return {"x_c": sum(x for x, _ in points) / 5, "P": tau / governing / arm}


@solution
def coupling_unlike_bolt_sizes(s, n_1, d_1, D_1, d_2, D_2, tau, T):
    careful = Student()
    outer = circle_torque(careful, n_1, d_1, D_1, tau)
    s.assume(D_1 > D_2 and outer < T)
    tau_2 = tau if s.errs("circles-equally-stressed") else tau * D_2 / D_1
    each = circle_torque(careful, 1, d_1 if s.errs("one-bolt-size") else d_2, D_2, tau_2)
    return {"T_1": outer, "tau_2": tau_2, "n_2": s.round_up((T - outer) / each)}


@solution
def coupling_unlike_bolt_materials(s, d, n_1, D_1, n_2, D_2, tau_1, tau_2, G_1, G_2):
    """Turn one flange against the other until a bolt reaches its limit."""
    s.assume(D_1 > D_2)
    outer, inner = (D_1, D_2) if s.errs("shared-without-modulus") else (G_1 * D_1, G_2 * D_2)
    turn = s.least("wrong-limit", tau_1 / outer, tau_2 / inner)
    return {
        "governs": "A" if tau_1 / outer < tau_2 / inner else "B",
        "tau_out": turn * outer,
        "tau_in": turn * inner,
        "T": circle_torque(s, n_1, d, D_1, turn * outer) + circle_torque(s, n_2, d, D_2, turn * inner),
    }


@solution
def rivet_group_eccentric_load(s, d, a, p, e, tau):
    """Places and forces are complex numbers, for a unit load."""
    places = [complex(x, y) for x in (-a / 2, a / 2) for y in (p, 0, -p)]
    share = 0 if s.errs("direct-shear-left-out") else -1j / len(places)
    turn = -1j * e / sum(abs(place) ** 2 for place in places)
    forces = [
        abs(share) + abs(turn * place) if s.errs("rivet-forces-added") else abs(share + turn * place)
        for place in places
    ]
    return {"P": tau * shank_area(s, d) / max(forces), "tau_L": tau * forces[0] / max(forces)}
