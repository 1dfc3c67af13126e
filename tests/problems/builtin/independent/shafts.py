"""Plain shafts, worked in radii from τ = T·r/J and θ = T·L/(G·J)."""

from math import pi

from .student import Student, solution


def polar_moment(s, D, d=0.0, step="twist"):
    s.assume(d < D)
    outer, inner = D / 2, d / 2
    if s.errs("radius-for-diameter", step, ("in J", "everywhere")):
        outer, inner = outer / 2, inner / 2
    if s.errs("diameter-for-radius", step, ("in J", "everywhere")):
        outer, inner = D, d
    J = pi / 2 * (outer**4 - inner**4)
    if d and s.errs("tube-as-solid", step):
        J = pi / 2 * outer**4
    if d and s.errs("difference-to-the-fourth", step):
        J = pi / 2 * (outer - inner) ** 4
    return J / 2 if s.errs("I-for-J", step) else J


def polar_modulus(s, D, d=0.0):
    r = D / 2
    if s.errs("radius-for-diameter", "stress", ("everywhere",)):
        r = D / 4
    if s.errs("diameter-for-radius", "stress", ("in T·r/J", "everywhere")):
        r = D
    if d and s.errs("stress-at-bore"):
        r = d / 2
    return polar_moment(s, D, d, "stress") / r


def flexibility(s, L, G, D, d=0.0):
    """Twist for each unit of torque."""
    return s.length(L) / (G * polar_moment(s, D, d))


def diameter_for_stress(s, T, tau, ratio=0.0):
    """By scaling a shaft of unit diameter."""
    return (T / polar_modulus(s, 1, ratio) / tau) ** (1 / 3)


def diameter_for_twist(s, T, L, G, theta, ratio=0.0):
    return (T * flexibility(s, L, G, 1, ratio) / s.radians(theta)) ** (1 / 4)


def driving_torque(s, P, N, peak=None):
    """The torque as it is reported, and as it goes into later formulas."""
    T = P / s.omega(N)
    if peak and not s.errs("peak-left-out"):
        T = T / peak if s.errs("peak-divided") else T * peak
    return T, T / s.horsepower_slip()


def power(s, T, N):
    return T * s.omega(N) * s.horsepower_slip()


@solution
def shaft_section_properties(s, D, d, G):
    J = polar_moment(s, D, d)
    return {"J": J, "Z": polar_modulus(s, D, d), "GJ": G * J}


@solution
def shaft_diameter_from_torque(s, T, tau):
    return {"D": diameter_for_stress(s, s.torque(T), tau)}


@solution
def shaft_stress_and_twist(s, T, D, L, G):
    T = s.torque(T)
    return {"tau": T / polar_modulus(s, D), "theta": s.angle_answer(T * flexibility(s, L, G, D))}


@solution
def hollow_shaft_stress(s, T, D, d):
    return {"tau": s.torque(T) / polar_modulus(s, D, d)}


@solution
def hollow_shaft_torque_capacity(s, tau, D, d):
    return {"T": tau * polar_modulus(s, D, d)}


@solution
def shaft_modulus_of_rupture(s, T, D):
    return {"tau_r": s.torque(T) / polar_modulus(s, D)}


@solution
def shaft_power_capacity(s, D, N, tau):
    T = tau * polar_modulus(s, D)
    return {"T": T, "P": power(s, T, N)}


@solution
def shaft_stress_from_power(s, D, P, N):
    T, used = driving_torque(s, P, N)
    return {"T": T, "tau": used / polar_modulus(s, D)}


@solution
def shaft_diameter_from_power(s, P, N, tau, peak):
    T, used = driving_torque(s, P, N, peak)
    return {"T_max": T, "D": diameter_for_stress(s, used, tau)}


@solution
def hollow_shaft_diameters_from_power(s, P, N, tau, peak, ratio):
    T, used = driving_torque(s, P, N, peak)
    D = diameter_for_stress(s, used, tau, ratio)
    return {"T_max": T, "D": D, "d": ratio * D}


@solution
def shaft_torque_from_twist(s, D, L, G, theta):
    return {"T": s.radians(theta) / flexibility(s, L, G, D)}


@solution
def shaft_twist_from_power(s, D, P, N, L, G):
    T, used = driving_torque(s, P, N)
    return {"T": T, "theta": s.angle_answer(used * flexibility(s, L, G, D))}


@solution
def hollow_shaft_length_from_twist(s, D, d, P, N, G, theta):
    T, used = driving_torque(s, P, N)
    return {"T": T, "L": s.radians(theta) * G * polar_moment(s, D, d) / used}


@solution
def shaft_diameter_from_twist(s, T, L, G, theta):
    T = s.torque(T)
    D = diameter_for_twist(s, T, L, G, theta)
    return {"D": D, "tau": T / polar_modulus(s, D)}


@solution
def shaft_safe_torque(s, D, L, G, tau, theta):
    strength, stiffness = tau * polar_modulus(s, D), s.radians(theta) / flexibility(s, L, G, D)
    return {
        "T_strength": strength,
        "T_stiffness": stiffness,
        "T": s.least("wrong-limit", strength, stiffness),
    }


def both_limits(s, strength, stiffness):
    D = s.greatest("wrong-limit", strength, stiffness)
    return {"D_strength": strength, "D_stiffness": stiffness, "D": D}


@solution
def shaft_strength_and_stiffness(s, P, N, L, G, tau, theta):
    _, T = driving_torque(s, P, N)
    return both_limits(s, diameter_for_stress(s, T, tau), diameter_for_twist(s, T, L, G, theta))


@solution
def hollow_shaft_strength_and_stiffness(s, P, N, L, G, tau, theta, peak, ratio):
    _, T = driving_torque(s, P, N, peak)
    found = both_limits(
        s, diameter_for_stress(s, T, tau, ratio), diameter_for_twist(s, T, L, G, theta, ratio)
    )
    return found | {"d": ratio * found["D"]}


@solution
def shaft_diameter_and_length(s, P, N, G, tau, theta):
    _, T = driving_torque(s, P, N)
    D = diameter_for_stress(s, T, tau)
    return {"D": D, "L": s.radians(theta) * G * polar_moment(s, D) / T}


@solution
def hollow_replaces_solid(s, D_solid, ratio):
    D = diameter_for_stress(s, polar_modulus(s, D_solid), 1, ratio)
    solid, hollow = pi * D_solid**2 / 4, pi * (D**2 - (ratio * D) ** 2) / 4
    return {"D": D, "d": ratio * D, "weight_ratio": solid / hollow, "saving": (solid - hollow) / solid}


@solution
def shaft_speed_in_hertz(s, P, f, D, tau):
    work_in_one_turn = P / f
    T = work_in_one_turn / (1 if s.errs("two-pi-dropped") else 2 * pi)
    # The bore takes away the torque that a solid shaft has to spare.
    spare = 1 - T / (tau * polar_modulus(s, D))
    s.assume(spare > 0)
    return {"T": T, "d": D * spare**0.25}


@solution
def shaft_next_stock_size(student, /, P, N, tau, s):
    T = P / student.omega(N)
    careful, steps = Student(), 1
    while T / polar_modulus(careful, steps * s) > tau:
        steps += 1
    D = (steps - student.errs("stock-size-below")) * s
    return {"D_min": diameter_for_stress(careful, T, tau), "D": D, "tau_max": T / polar_modulus(careful, D)}
