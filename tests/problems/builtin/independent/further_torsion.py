"""Further torsion, by quadrature, stiffness matrices and collocation for Prandtl's stress function."""

from functools import cache
from math import pi

import numpy as np

from .shafts import flexibility, polar_modulus
from .student import solution

NODES, WEIGHTS = np.polynomial.legendre.leggauss(48)
TABULATED_ASPECTS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 7, 10, 20, 50)


def integral(function, start, end):
    half = (end - start) / 2
    return float(
        half * sum(w * function(start + half * (x + 1)) for x, w in zip(NODES, WEIGHTS, strict=True))
    )


def gear_ratio(s, r_B, r_C, step):
    if s.errs("gear-ratio-left-out", step):
        return 1
    return r_B / r_C if s.errs("gear-ratio-inverted", step) else r_C / r_B


def geared_rotation(s, T, d_1, L_1, d_2, L_2, r_B, r_C, G):
    T_2 = T * gear_ratio(s, r_B, r_C, "torque")
    theta_C = T_2 * flexibility(s, L_2, G, d_2)
    own = 0 if s.errs("one-segment-only") else T * flexibility(s, L_1, G, d_1)
    return {"T_2": T_2, "theta_C": theta_C, "theta": own + theta_C * gear_ratio(s, r_B, r_C, "rotation")}


@solution
def gear_pair_twist(s, **givens):
    return geared_rotation(s, **givens)


@solution
def gear_pair_safe_torque(s, tau, **g):
    used = (
        1 / polar_modulus(s, g["d_1"]),
        gear_ratio(s, g["r_B"], g["r_C"], "torque") / polar_modulus(s, g["d_2"]),
    )
    T = tau / s.greatest("wrong-member", *used)
    return {
        "T": T,
        "governs": "A" if used[0] > used[1] else "B",
        "theta": geared_rotation(s, T, **g)["theta"],
    }


@solution
def gear_pair_fixed_ends(s, T, d_1, L_1, d_2, L_2, r_B, r_C, G):
    """The unknowns are the two rotations and the tooth force, which enforces rolling."""
    k_1, k_2 = 1 / flexibility(s, L_1, G, d_1), 1 / flexibility(s, L_2, G, d_2)
    arm = r_B * gear_ratio(s, r_B, r_C, "")
    theta_B, theta_C, _ = np.linalg.solve([[k_1, 0, r_B], [0, k_2, arm], [r_B, arm, 0]], [T, 0, 0])
    return {"T_1": k_1 * theta_B, "T_2": abs(k_2 * theta_C), "theta_B": theta_B}


@solution
def post_held_by_soil(s, T, d, L_1, L_2, G):
    whole = s.errs("distributed-as-concentrated")
    buried = integral(lambda depth: T if whole else T - T / L_2 * depth, 0, L_2)
    twist = (T * L_1 + buried) * flexibility(s, 1, G, d)
    return {"tau": T / polar_modulus(s, d), "theta": s.angle_answer(twist)}


@solution
def tapered_shaft_twist(s, T, d, D, L, G):
    uniform = s.errs("taper-as-uniform")

    def twist_rate(x):
        radius = (d + (D - d) * (0.5 if uniform else x / L)) / 2
        return T / (G * pi / 2 * radius**4)

    section = s.least("stress-at-wrong-section", d, D)
    return {"tau": T / polar_modulus(s, section), "theta": s.angle_answer(integral(twist_rate, 0, L))}


@solution
def shoulder_fillet_power(s, d, D, K, tau_max, N):
    s.assume(d < D and K >= 1)
    factor = 1 if s.errs("fillet-factor-left-out") else 1 / K if s.errs("fillet-factor-inverted") else K
    T = tau_max / factor * polar_modulus(s, d)
    return {"T": T, "P": T * s.omega(N), "tau_2": T / polar_modulus(s, D)}


def straight(start, end, thickness):
    """A wall is its complex position and velocity along a parameter from 0 to 1, and its thickness."""
    return (lambda u: start + (end - start) * u), (lambda u: end - start), thickness


def curved(radius, angle, thickness):
    def at(u):
        return radius * np.exp(1j * angle * u)

    return at, (lambda u: 1j * angle * at(u)), thickness


def wall_length(wall):
    return integral(lambda u: abs(wall[1](u)), 0, 1)


def torque_of_unit_flow(s, walls):
    if s.errs("wall-area-for-enclosed"):
        return 2 * sum(wall_length(wall) * wall[2] for wall in walls)
    return sum(integral(lambda u, w=wall: (np.conj(w[0](u)) * w[1](u)).imag, 0, 1) for wall in walls)


def closed_tube(s, walls, L, G):
    """The shear flow and the twist for a unit torque. Its work equals the energy stored in the walls."""
    flow = 1 / torque_of_unit_flow(s, walls)
    energy = sum((flow / wall[2]) ** 2 / (2 * G) * wall_length(wall) * wall[2] * L for wall in walls)
    return flow * (2 if s.errs("shear-flow-doubled") else 1), s.angle_answer(2 * energy)


def open_section(s, strips, T, L, G):
    """The constant, the stress per unit thickness and the twist, from a membrane over each strip."""
    J = sum(2 * width * integral(lambda y, t=t: t * t / 4 - y * y, -t / 2, t / 2) for width, t in strips)
    J *= 3 if s.errs("third-left-out") else 1
    rate = T / (G * J)
    return J, G * rate * (0.5 if s.errs("half-thickness") else 1), s.angle_answer(rate * L)


@solution
def box_tube(s, T, b, h, t_1, t_2, L, G):
    corners = [0, b, b + 1j * h, 1j * h, 0]
    walls = [straight(corners[i], corners[i + 1], (t_1, t_2)[i % 2]) for i in range(4)]
    flow, twist = closed_tube(s, walls, L, G)
    return {"q": T * flow, "tau_1": T * flow / t_1, "tau_2": T * flow / t_2, "theta": T * twist}


@solution
def half_round_tube(s, r, t_1, t_2, L, G, tau):
    flow, twist = closed_tube(s, [curved(r, pi, t_1), straight(-r, r, t_2)], L, G)
    T = tau / s.greatest("wrong-wall", flow / t_1, flow / t_2)
    return {"T": T, "theta": T * twist}


@solution
def slit_tube(s, T, r, t, L, G):
    wall = curved(r, 2 * pi, t)
    flow, twist = closed_tube(s, [wall], L, G)
    _, stress, slit_twist = open_section(s, [(wall_length(wall), t)], T, L, G)
    return {"tau_1": T * flow / t, "theta_1": T * twist, "tau_2": stress * t, "theta_2": slit_twist}


@solution
def channel_in_torsion(s, T, b, h, t_f, t_w, L, G):
    J, stress, theta = open_section(s, [(b, t_f), (h, t_w), (b, t_f)], T, L, G)
    tau = s.greatest("wrong-wall", stress * t_f, stress * t_w)
    return {"J": J, "tau": tau, "where": "A" if t_f > t_w else "B", "theta": theta}


@cache
def rectangle_coefficient(aspect, order=80):
    """Solves ∇²φ = −2 by Chebyshev collocation, on a rectangle whose shorter side is 2."""
    x = np.cos(pi * np.arange(order + 1) / order)
    to_series = np.linalg.inv(np.polynomial.chebyshev.chebvander(x, order))
    slope = np.polynomial.chebyshev.chebval(x, np.polynomial.chebyshev.chebder(to_series)).T
    weights = np.polynomial.chebyshev.chebval(1, np.polynomial.chebyshev.chebint(to_series, lbnd=-1))[1:-1]
    values, modes = np.linalg.eig((slope @ slope)[1:-1, 1:-1])
    unit = np.linalg.solve(modes, np.ones(order - 1))
    phi = (modes @ (-2 * np.outer(unit, unit) / np.add.outer(values, values / aspect**2)) @ modes.T).real
    torque = 2 * aspect * weights @ phi @ weights
    stress = abs(slope[0, 1:-1] @ phi[:, order // 2 - 1])
    return float(torque / (stress * 8 * aspect))


@solution
def rectangular_bar_torque(s, a, b, tau):
    s.assume(1 <= a / b <= TABULATED_ASPECTS[-1])
    printed = [round(rectangle_coefficient(aspect), 4) for aspect in TABULATED_ASPECTS]
    c = float(np.interp(a / b, TABULATED_ASPECTS, printed))
    return {"c": c, "T": tau * c * a * b * (a if s.errs("long-side-squared") else b)}


def torque_of(stress, inner, outer):
    return integral(lambda r: stress(r) * r * 2 * pi * r, inner, outer)


def torque_with_core(s, core, R, tau_Y):
    within = 0 if s.errs("core-left-out") else torque_of(lambda r: tau_Y * r / core, 0, core)
    return within + torque_of(lambda r: tau_Y, core, R)


@solution
def tube_plastic_torque(s, D, d, tau_Y):
    s.assume(d < D)
    bore = 0 if s.errs("tube-as-solid") else d / 2
    T_Y = torque_of(lambda r: tau_Y * r / (D / 2), bore, D / 2)
    T_P = 4 / 3 * T_Y if s.errs("solid-shape-factor") else torque_of(lambda r: tau_Y, bore, D / 2)
    return {"T_Y": T_Y, "T_P": T_P}


@solution
def shaft_past_yield(s, D, L, T, G, tau_Y):
    R = D / 2
    s.assume(torque_of(lambda r: tau_Y, 0, R) > T)
    T_Y = torque_of(lambda r: tau_Y * r / R, 0, R)
    if T <= T_Y:
        return {"T_Y": T_Y, "r_Y": R, "theta": T / T_Y * tau_Y / G * L / R}
    low, high = 0, R
    for _ in range(50):
        core = (low + high) / 2
        low, high = (core, high) if torque_with_core(s, core, R, tau_Y) > T else (low, core)
    at = R if s.errs("yield-strain-at-surface") else core
    return {"T_Y": T_Y, "r_Y": core, "theta": s.angle_answer(tau_Y / G * L / at)}


@solution
def shaft_residual_stress(s, D, L, G, tau_Y, r_Y):
    """The shaft untwists until the stresses that are left have no moment."""
    R = D / 2
    s.assume(r_Y < R)
    T = torque_with_core(s, r_Y, R, tau_Y)
    rate = T / torque_of(lambda r: G * r, 0, R) * (-1 if s.errs("unloading-added") else 1)
    return {
        "T": T,
        "tau_s": tau_Y - G * rate * R,
        "tau_c": tau_Y - G * rate * r_Y,
        "theta_p": (tau_Y / G / r_Y - rate) * L,
    }
