"""Shaft design: stresses from eigenvalues, beams from finite elements, and load cycles from samples."""

from math import pi

import numpy as np

from .shafts import driving_torque, polar_modulus
from .student import Student, solution

GRAVITY = 9.81
CAREFUL = Student()


def principal_stresses(s, M, T):
    """At the most stressed point of a shaft of unit diameter, from the least to the greatest."""
    Z = polar_modulus(CAREFUL, 1)
    sigma, tau = M / (Z if s.errs("J-for-I") else Z / 2), T / Z
    return np.linalg.eigvalsh([[sigma, tau, 0], [tau, 0, 0], [0, 0, 0]])


def greatest_shear(M, T):
    low, _, high = principal_stresses(CAREFUL, M, T)
    return float(high - low) / 2


def von_mises(s, M, T):
    stresses = principal_stresses(s, M, T)
    return float(np.linalg.norm(stresses - np.roll(stresses, 1))) / 2**0.5


def diameter(unit_stress, allowed):
    """Stresses fall as the cube of the diameter."""
    return float(unit_stress / allowed) ** (1 / 3)


def beam(lengths, supports, loads, EI=1.0):
    """The deflection and the size of the bending moment at each node, by the stiffness method."""
    size = 2 * len(lengths) + 2
    stiffness, forces, elements = np.zeros((size, size)), np.zeros(size), []
    for node, L in enumerate(lengths):
        shape = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        elements.append(EI / L**3 * shape * np.outer([1, L, 1, L], [1, L, 1, L]))
        stiffness[2 * node : 2 * node + 4, 2 * node : 2 * node + 4] += elements[-1]
    for node, load in loads.items():
        forces[2 * node] = load
    free = [index for index in range(size) if index % 2 or index // 2 not in supports]
    moved = np.zeros(size)
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    moments = [abs(element @ moved[2 * node : 2 * node + 4])[1] for node, element in enumerate(elements)]
    return moved[::2].tolist(), [*map(float, moments), 0.0]


def key_torques(s, D, b, h, tau, sigma):
    """What a unit length of key can pass, in shear and in crushing."""
    arm = D if s.errs("diameter-for-radius") else D / 2
    if s.errs("key-sides-swapped"):
        b, h = h, b
    sheared = 2 * b if s.errs("key-in-double-shear") else b
    crushed = h if s.errs("whole-key-height") else h / 2
    return tau * sheared * arm, sigma * crushed * arm


@solution
def key_length(s, P, N, D, b, h, tau, sigma):
    T, carried = driving_torque(s, P, N)
    in_shear, in_crushing = key_torques(s, D, b, h, tau, sigma)
    return {"T": T, "L_shear": carried / in_shear, "L_crush": carried / in_crushing}


@solution
def keyed_shaft_capacity(s, D, b, h, L, tau_k, sigma, tau_s, k, N):
    torques = [L * each for each in key_torques(s, D, b, h, tau_k, sigma)]
    torques.append(tau_s * polar_modulus(CAREFUL, D) * (1 if s.errs("keyway-ignored") else k))
    return {
        **dict(zip(("T_1", "T_2", "T_3"), torques, strict=True)),
        "governs": "ABC"[int(np.argmin(torques))],
        "P": s.least("wrong-limit", *torques) * s.omega(N),
    }


@solution
def spline_torque_and_sliding(s, n, D, d, L, p, mu):
    s.assume(d < D)
    edges = np.linspace(d / 2, D / 2, 51)
    radii, forces = (edges[1:] + edges[:-1]) / 2, p * L * np.diff(edges)
    forces *= 1 if s.errs("one-spline-only") else n
    forces *= 2 if s.errs("spline-height-doubled") else 1
    if s.errs("spline-force-at-tip"):
        radii[:] = D / 2
    return {"T": float(forces @ radii), "F_a": mu * float(forces.sum())}


def belt(s, T, D, k):
    """The two tensions, from the balance of the pulley and their ratio."""
    s.assume(k > 1)
    slack_arm = D / 2 if s.errs("tensions-added-for-torque") else -D / 2
    return np.linalg.solve([[D / 2, slack_arm], [1, -k]], [T, 0]).tolist()


def pull(s, tight, slack):
    return tight - slack if s.errs("tensions-subtracted-for-pull") else tight + slack


@solution
def overhung_pulley_shaft(s, P, N, D, W, a, k, tau):
    T = P / s.omega(N)
    tight, slack = belt(s, T, D, k)
    load = pull(s, tight, slack) + (0 if s.errs("pulley-weight-left-out") else W)
    # The span is not given, and any will do.
    M = max(beam([0.77, a], {0, 1}, {2: load})[1])
    return {"F_1": tight, "M": M, "d": diameter(greatest_shear(M, T), tau)}


@solution
def shaft_with_two_pulleys(s, a, b, c, D_B, D_C, F_1, F_2, k, tau):
    s.assume(F_1 > F_2)
    T = F_1 * D_B / 2 + F_2 * (D_B / 2 if s.errs("tensions-added-for-torque") else -D_B / 2)
    tight, slack = belt(s, T, D_C, k)
    vertical = beam([a, b, c], {0, 3}, {1: pull(s, F_1, F_2)})[1]
    horizontal = beam([a, b, c], {0, 3}, {2: pull(s, tight, slack)})[1]
    moments = np.linalg.norm([vertical, horizontal], 1 if s.errs("planes-added") else 2, axis=0).tolist()
    sizes = [diameter(greatest_shear(M, T), tau) for M in moments[1:3]]
    return {
        "F_3": tight,
        "M_B": moments[1],
        "M_C": moments[2],
        "governs": "AB"[int(np.argmax(sizes))],
        "d": s.greatest("wrong-section", *sizes),
    }


def safety_factor(s, n):
    return 1 if s.errs("safety-factor-left-out") else n


@solution
def shaft_by_three_theories(s, M, T, S_y, n):
    allowed = S_y / safety_factor(s, n)
    in_shear = allowed if s.errs("shear-limit-not-halved") else allowed / 2
    return {
        "D_R": diameter(max(principal_stresses(s, M, T)), allowed),
        "D_T": diameter(greatest_shear(M, T), in_shear),
        "D_M": diameter(von_mises(s, M, T), allowed),
    }


@solution
def shaft_with_shock_factors(s, L, P, N, W, K_m, K_t, tau, sigma):
    if s.errs("shock-factors-swapped"):
        K_m, K_t = K_t, K_m
    M, T = K_m * max(beam([L / 2, L / 2], {0, 2}, {1: W})[1]), K_t * P / s.omega(N)
    shear, principal = greatest_shear(M, T), float(max(principal_stresses(CAREFUL, M, T)))
    sizes = diameter(shear, tau), diameter(principal, sigma)
    return {
        "T_e": shear / greatest_shear(0, 1),
        "M_e": principal / float(max(principal_stresses(CAREFUL, 1, 0))),
        "governs": "AB"[int(np.argmax(sizes))],
        "D": s.greatest("wrong-limit", *sizes),
    }


def mean_and_amplitude(s, one_end, other_end):
    history = np.interp(np.cos(np.arange(16) * pi / 8), [-1, 1], [one_end, other_end])
    amplitude = np.ptp(history) if s.errs("range-for-amplitude") else max(history - history.mean())
    return float(max(history) if s.errs("peak-for-mean") else history.mean()), float(amplitude)


def diameter_on_line(s, mean, alternating, static, endurance, n):
    """Follow the load line out to the straight line that joins the two strengths."""
    if s.errs("mean-stress-ignored"):
        mean = 0
    reach, _ = np.linalg.solve([[mean, -static], [alternating, endurance]], [0, endurance])
    return diameter(safety_factor(s, n), reach)


@solution
def rod_soderberg_diameter(s, F, L, S_y, S_e, n):
    moments = mean_and_amplitude(s, 0, max(beam([L, L], {0, 1}, {2: F})[1]))
    mean, alternating = (max(principal_stresses(s, M, 0)) for M in moments)
    return {"M_a": moments[1], "D": diameter_on_line(s, mean, alternating, S_y, S_e, n)}


@solution
def shaft_goodman_diameter(s, M_min, M_max, T_min, T_max, S_ut, S_e, n):
    s.assume(M_min < M_max and T_min < T_max)
    moments, torques = mean_and_amplitude(s, M_min, M_max), mean_and_amplitude(s, T_min, T_max)
    mean, alternating = (von_mises(s, M, T) for M, T in zip(moments, torques, strict=True))
    in_bending = von_mises(s, 1, 0)
    return {
        "M_ea": alternating / in_bending,
        "M_em": mean / in_bending,
        "D": diameter_on_line(s, mean, alternating, S_ut, S_e, n),
    }


@solution
def rotor_whirling_speed(s, E, d, W, a, b, e, N):
    J = polar_modulus(CAREFUL, d) * d / 2
    if s.errs("rotor-at-midspan"):
        a = b = (a + b) / 2
    delta = beam([a, b], {0, 2}, {1: W}, E * (J if s.errs("J-for-I") else J / 2))[0][1]
    mass, stiffness = W / GRAVITY, W / delta
    natural = float(max(np.linalg.eigvals([[0, 1], [-stiffness / mass, 0]]).imag))
    # In axes that turn with the shaft, k·y = m·ω²·(y + e).
    softening = 0 if s.errs("whirl-feedback-ignored") else mass * N**2
    return {"delta": delta, "N_c": natural, "y": abs(mass * N**2 * e / (stiffness - softening))}
