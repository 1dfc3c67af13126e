"""Shafts of several parts. The indeterminate ones are solved for their rotations, by stiffnesses."""

from itertools import accumulate

from .shafts import both_limits, diameter_for_stress, flexibility, polar_modulus, polar_moment, power
from .student import solution


def solve_two(matrix, loads):
    (a, b), (c, d) = matrix
    determinant = a * d - b * c
    return (loads[0] * d - b * loads[1]) / determinant, (a * loads[1] - c * loads[0]) / determinant


def total_twist(s, twists):
    return abs(sum(map(abs, twists) if s.errs("twists-unsigned") else twists))


def internal_torques(s, applied, step):
    """From the free end inwards."""
    return applied if s.errs("applied-for-internal", step) else list(accumulate(applied))


def sharing_stiffness(s, G, D, d=0.0, L=None):
    """A part's stiffness, as the student counts it when sharing a torque."""
    k = polar_moment(s, D, d) * (1 if s.errs("shared-without-modulus") else G)
    return k if L is None or s.errs("shared-without-length") else k / L


def share(s, T, k_1, k_2):
    if s.errs("shared-equally"):
        return T / 2, T / 2
    if s.errs("parallel-as-series"):
        return T, T
    rotation = T / (k_1 + k_2)
    return k_1 * rotation, k_2 * rotation


@solution
def bored_shaft_equal_twist(s, L, D, d_1, d_2, tau, N):
    T = tau * s.least("wrong-member", polar_modulus(s, D, d_1), polar_modulus(s, D, d_2))
    J_1, J_2 = polar_moment(s, D, d_1), polar_moment(s, D, d_2)
    L_1, L_2 = solve_two([[1, 1], [1 / J_1, -1 / J_2]], [L, 0])
    return {"P": power(s, T, N), "L_1": L_1, "L_2": L_2}


@solution
def stepped_shaft_equal_twist(s, L, D_1, d_1, D_2, D_3, tau, G):
    J = [polar_moment(s, D_1, d_1), polar_moment(s, D_2), polar_moment(s, D_3)]
    L_1, L_2, L_3 = (L * each / sum(J) for each in J)
    T = tau * polar_modulus(s, D_1, d_1)
    each_twist = T * s.length(L) / (G * sum(J))
    theta = each_twist if s.errs("series-as-parallel") else 3 * each_twist
    return {"L_1": L_1, "L_2": L_2, "L_3": L_3, "theta": s.angle_answer(theta)}


@solution
def sleeved_shaft_equal_share(s, d, T, L, G_1, G_2):
    rod = polar_moment(s, d)
    sleeve = rod if s.errs("shared-without-modulus") else rod * G_1 / G_2
    if s.errs("tube-as-solid", "twist"):
        D = d * (sleeve / rod) ** 0.25
    elif s.errs("difference-to-the-fourth", "twist"):
        D = d + d * (sleeve / rod) ** 0.25
    else:
        D = d * (1 + sleeve / rod) ** 0.25
    each = s.torque(T) / 2
    return {
        "D": D,
        "tau_1": each / polar_modulus(s, d),
        "tau_2": each / polar_modulus(s, D, d),
        "theta": s.angle_answer(each * flexibility(s, L, G_1, d)),
    }


@solution
def sleeved_shaft_stresses(s, d, D, T, L, G_1, G_2):
    T_1, T_2 = share(s, T, sharing_stiffness(s, G_1, d), sharing_stiffness(s, G_2, D, d))
    rod, sleeve = s.torque(T_1, T), s.torque(T_2, T)
    theta = rod * flexibility(s, L, G_1, d)
    if s.errs("parallel-as-series"):
        theta += sleeve * flexibility(s, L, G_2, D, d)
    return {
        "T_1": T_1,
        "tau_1": rod / polar_modulus(s, d),
        "tau_2": sleeve / polar_modulus(s, D, d),
        "theta": s.angle_answer(theta),
    }


@solution
def geared_shaft_twist(s, D, G, T_A, T_B, T_C, L_1, L_2, L_3):
    applied = [s.torque(T) for T in (T_A, T_B, T_C)]
    sizes = [abs(T) for T in internal_torques(s, applied, "stress")]
    segments = zip(internal_torques(s, applied, "twist"), (L_1, L_2, L_3), strict=True)
    theta = total_twist(s, [T * flexibility(s, L, G, D) for T, L in segments])
    # The segment that is wrongly picked is the runner-up, not the one that is plainly least loaded.
    T = sorted(sizes)[1] if s.errs("wrong-member") else max(sizes)
    return {"tau": T / polar_modulus(s, D), "theta": s.angle_answer(theta)}


def cantilever_twist(s, applied, flexibility_1, flexibility_2):
    T_2, T_1 = internal_torques(s, applied, "twist")
    return total_twist(s, [T_1 * flexibility_1, T_2 * flexibility_2])


@solution
def cantilever_two_torques(s, D_1, D_2, L_1, L_2, G, T_B, T_C):
    applied = [s.torque(T_C), s.torque(T_B)]
    T_2, T_1 = internal_torques(s, applied, "stress")
    theta = cantilever_twist(s, applied, flexibility(s, L_1, G, D_1), flexibility(s, L_2, G, D_2))
    return {
        "tau_1": abs(T_1) / polar_modulus(s, D_1),
        "tau_2": abs(T_2) / polar_modulus(s, D_2),
        "theta": s.angle_answer(theta),
    }


@solution
def cantilever_shaft_diameter(s, L_1, L_2, G, T_B, T_C, tau, theta):
    applied = [s.torque(T_C), s.torque(T_B)]
    T = s.greatest("wrong-member", *map(abs, internal_torques(s, applied, "stress")))
    unit_twist = cantilever_twist(s, applied, flexibility(s, L_1, G, 1), flexibility(s, L_2, G, 1))
    return both_limits(s, diameter_for_stress(s, T, tau), (unit_twist / s.radians(theta)) ** 0.25)


@solution
def compound_shaft_safe_torque(s, D_1, D_2, L_1, L_2, G_1, G_2, tau_1, tau_2, theta, m_B, m_C):
    m_2, m_1 = internal_torques(s, [m_C, m_B], "stress")
    f_1, f_2 = flexibility(s, L_1, G_1, D_1), flexibility(s, L_2, G_2, D_2)
    outer, inner = internal_torques(s, [m_C, m_B], "twist")
    limits = {
        "T_limit_1": tau_1 * polar_modulus(s, D_1) / m_1,
        "T_limit_2": tau_2 * polar_modulus(s, D_2) / m_2,
        "T_limit_twist": s.radians(theta) / (inner * f_1 + outer * f_2),
    }
    return limits | {"T": s.least("wrong-limit", *limits.values())}


@solution
def fixed_ends_two_segments(s, T, D_1, D_2, L_1, L_2, G_1, G_2):
    T_1, T_2 = share(s, T, sharing_stiffness(s, G_1, D_1, L=L_1), sharing_stiffness(s, G_2, D_2, L=L_2))
    return {
        "T_1": T_1,
        "T_2": T_2,
        "tau_1": s.torque(T_1, T) / polar_modulus(s, D_1),
        "tau_2": s.torque(T_2, T) / polar_modulus(s, D_2),
    }


@solution
def fixed_ends_both_at_limit(s, D_1, D_2, tau_1, tau_2, G_1, G_2):
    T_1, T_2 = tau_1 * polar_modulus(s, D_1), tau_2 * polar_modulus(s, D_2)
    rate_1, rate_2 = T_1 / sharing_stiffness(s, G_1, D_1), T_2 / sharing_stiffness(s, G_2, D_2)
    T = min(T_1, T_2) if s.errs("parallel-as-series") else T_1 + T_2
    return {"T": T, "length_ratio": rate_1 / rate_2}


@solution
def fixed_ends_diameters(s, T, L_1, L_2, tau_1, tau_2, G_1, G_2):
    T = s.torque(T)
    for mistake, each in (("shared-equally", T / 2), ("parallel-as-series", T)):
        if s.errs(mistake):
            return {"D_1": diameter_for_stress(s, each, tau_1), "D_2": diameter_for_stress(s, each, tau_2)}
    if s.errs("shared-without-modulus"):
        G_1 = G_2
    if s.errs("shared-without-length"):
        L_1 = L_2
    # The diameters that would reach their stresses if B turned through one radian, and then to scale.
    D_1, D_2 = 2 * tau_1 * L_1 / G_1, 2 * tau_2 * L_2 / G_2
    scale = (T / (tau_1 * polar_modulus(s, D_1) + tau_2 * polar_modulus(s, D_2))) ** (1 / 3)
    return {"D_1": scale * D_1, "D_2": scale * D_2}


@solution
def fixed_ends_three_segments(s, T_B, T_C, D_1, D_2, D_3, L_1, L_2, L_3, G_1, G_2, G_3):
    segments = ((G_1, D_1, L_1), (G_2, D_2, L_2), (G_3, D_3, L_3))
    k_1, k_2, k_3 = (sharing_stiffness(s, G, D, L=L) for G, D, L in segments)
    at_B, at_C = solve_two([[k_1 + k_2, -k_2], [-k_2, k_2 + k_3]], [T_B, T_C])
    T_1, T_2, T_3 = k_1 * at_B, k_2 * (at_C - at_B), -k_3 * at_C
    if s.errs("shared-equally"):
        T_1 = (T_B + T_C) / 2
        T_2, T_3 = T_1 - T_B, -T_1
    if s.errs("applied-for-internal"):
        T_2, T_3 = T_B, T_C
    return {
        "T_A": abs(T_1),
        "tau_1": abs(s.torque(T_1, T_B)) / polar_modulus(s, D_1),
        "tau_2": abs(s.torque(T_2, T_B)) / polar_modulus(s, D_2),
        "tau_3": abs(s.torque(T_3, T_B)) / polar_modulus(s, D_3),
    }
