"""Helical springs, as a straight wire that is twisted and bent, with deflections by unit loads."""

from math import atan2, cos, degrees, hypot, pi, sin, sqrt

from .student import Student, solution

GRAVITY = 9.81


def coil(s, d, D, step):
    """The wire's diameter and the coil's radius, as the student takes them."""
    if s.errs("wire-and-coil-swapped", step):
        d, D = D, d
    if s.errs("radius-for-diameter", step, ("in the formulas", "in the index too")):
        return d, D / 4
    return d, D if s.errs("diameter-for-radius", step) else D / 2


def stress_factor(s, d, D, asked):
    s.assume(2 * d < D)
    if asked != "none" and s.errs("stress-factor-left-out"):
        return 1
    if asked != "direct" and s.errs("direct-shear-factor-used"):
        asked = "direct"
    elif asked != "wahl" and s.errs("wahl-factor-used"):
        asked = "wahl"
    if asked == "none":
        return 1
    m = d / D if s.errs("wire-and-coil-swapped") else D / d
    if s.errs("radius-for-diameter", forms=("in the index too",)):
        m /= 2
    return 1 + 1 / (2 * m) if asked == "direct" else (m - 0.25) / (m - 1) + 0.615 / m


def torsion_stress(s, d, D):
    """For a unit load, with no stress factor."""
    d, R = coil(s, d, D, "stress")
    return R * (d / 2) / (pi * d**4 / 32)


def unit_stress(s, d, D, asked="none"):
    return stress_factor(s, d, D, asked) * torsion_stress(s, d, D)


def rate(s, d, D, n, G):
    d, R = coil(s, d, D, "deflection")
    return G * (pi * d**4 / 32) / (R * R * 2 * pi * R * n)


def root(function, low, high):
    """Bisection on a log scale, to the last bit."""
    rising = function(high) > 0
    for _ in range(64):
        middle = sqrt(low * high)
        low, high = (low, middle) if (function(middle) > 0) == rising else (middle, high)
    return middle


def wire_for_rate(s, k, D, n, G):
    return root(lambda d: rate(s, d, D, n, G) - k, 1e-9, 1e3)


@solution
def spring_axial_load(s, W, d, D, n, G):
    k = rate(s, d, D, n, G)
    return {"tau": W * unit_stress(s, d, D), "delta": W / k, "k": k}


@solution
def spring_direct_shear(s, W, d, D, n, G):
    return {"tau": W * unit_stress(s, d, D, "direct"), "delta": W / rate(s, d, D, n, G)}


@solution
def spring_wahl_stress(s, W, d, D, n, G):
    K = stress_factor(s, d, D, "wahl")
    tau = K * W * torsion_stress(s, d, D)
    if s.errs("stress-factor-left-out"):
        # Whoever is asked for the factor works it out, and then forgets to use it.
        K = (D / d - 0.25) / (D / d - 1) + 0.615 * d / D
    return {"K": K, "tau": tau, "delta": W / rate(s, d, D, n, G)}


@solution
def spring_frequency(s, W, d, D, n, G):
    k = rate(s, d, D, n, G)
    return {"delta": W / k, "U": s.half() * W * W / k, "f": sqrt(k / (W / GRAVITY)) / (2 * pi)}


@solution
def spring_diameters_from_stress(s, W, tau, index):
    d = sqrt(W * unit_stress(s, 1, index) / tau)
    return {"d": d, "D": index * d}


@solution
def spring_coils_from_stiffness(s, k, d, D, G):
    return {"n": s.round_up(rate(s, d, D, 1, G) / k)}


@solution
def spring_wire_from_stiffness(s, k, D, n, G, tau):
    d = wire_for_rate(s, k, D, n, G)
    return {"d": d, "W": tau / unit_stress(s, d, D)}


@solution
def spring_drop_height(s, W, d, D, n, G, delta):
    F = rate(s, d, D, n, G) * delta
    fall = s.half() * F * delta / W
    s.assume(fall > delta)
    return {"F": F, "h": fall if s.errs("travel-left-out") else fall - delta}


@solution
def spring_design_from_solid_length(s, k, W, tau, L_solid, G):
    def wire(index):
        return sqrt(W * torsion_stress(s, 1, index) / tau)

    index = root(lambda m: rate(s, wire(m), m * wire(m), L_solid / wire(m), G) - k, 1e-4, 1e4)
    d = wire(index)
    return {"d": d, "D": index * d, "n": s.round_up(L_solid / d)}


@solution
def spring_closing_load(s, k, L_solid, index, gap, G):
    d = root(lambda d: rate(s, d, index * d, L_solid / d, G) - k, 1e-9, 1e3)
    W = k * gap * L_solid / d
    return {"d": d, "D": index * d, "W": W, "tau": W * unit_stress(s, d, index * d)}


def bending_stress(s, M, d, D):
    d, _ = coil(s, d, D, "stress")
    return M * (d / 2) / (pi * d**4 / 64)


@solution
def spring_axial_twist(s, M, d, D, n, E):
    M = s.torque(M)
    wire, R = coil(s, d, D, "deflection")
    angle = M / (E * pi * wire**4 / 64) * 2 * pi * R * n
    return {"sigma": bending_stress(s, M, d, D), "extra_turns": angle / (2 * pi), "U": s.half() * M * angle}


def open_coil(s, d, D, n, alpha, G, E):
    """Flexibilities: stretch for a load, the cross term, and rotation for a couple."""
    s.assume(alpha < 1 and E > 2 * G)
    d, R = coil(s, d, D, "deflection")
    J, wire_length = pi * d**4 / 32, 2 * pi * R * n / cos(alpha)
    GJ, EI = (E if s.errs("E-for-G") else G) * J, E * J / 2
    load, couple = (R * cos(alpha), -R * sin(alpha)), (sin(alpha), cos(alpha))
    pairs = ((load, load), (load, couple), (couple, couple))
    return [abs(wire_length * (a[0] * b[0] / GJ + a[1] * b[1] / EI)) for a, b in pairs]


def helix_angle(s, alpha):
    """A calculator that is left in radians."""
    return degrees(alpha) if s.errs("degrees-as-radians") else alpha


@solution
def open_coil_axial_load(s, W, d, D, n, alpha, G, E):
    alpha = helix_angle(s, alpha)
    stretch, rotation, _ = open_coil(s, d, D, n, alpha, G, E)
    _, R = coil(s, d, D, "stress")
    return {
        "delta": W * stretch,
        "sigma": bending_stress(s, W * R * abs(sin(alpha)), d, D),
        "tau": W * abs(cos(alpha)) * torsion_stress(s, d, D),
        "beta": s.angle_answer(W * rotation),
    }


@solution
def open_coil_axial_couple(s, M, d, D, n, alpha, G, E):
    _, stretch, rotation = open_coil(s, d, D, n, helix_angle(s, alpha), G, E)
    return {"beta": s.angle_answer(s.torque(M) * rotation), "delta": s.torque(M) * stretch}


@solution
def spring_by_coil_radius(s, R, d, n, delta, tau, G):
    D = R if s.errs("coil-radius-as-diameter") else 2 * R
    careful = Student()
    k = rate(careful, d, D, n, G)
    by_stress, by_extension = tau / unit_stress(careful, d, D), k * delta
    W = s.least("wrong-limit", by_stress, by_extension)
    governs = "A" if by_stress < by_extension else "B"
    return {"W_1": by_stress, "W_2": by_extension, "governs": governs, "U": s.half() * W * W / k}


@solution
def open_coil_design(s, W, D, alpha, delta, tau, G, E):
    careful = Student()

    def greatest_shear(d):
        """The radius of Mohr's circle at the surface of the wire."""
        bending = (
            0 if s.errs("wire-bending-ignored") else bending_stress(careful, W * D / 2 * sin(alpha), d, D)
        )
        return hypot(bending / 2, W * cos(alpha) * torsion_stress(careful, d, D))

    s.assume(alpha < 1 and E > 2 * G)
    d = root(lambda d: greatest_shear(d) - tau, 1e-9, 1e3)
    return {"d": d, "n": s.round_up(delta / (W * open_coil(careful, d, D, 1, alpha, G, E)[0]))}


@solution
def open_coil_helix_angle(s, D, d, sigma, tau):
    """The torque and the bending moment are the two components of the load's moment."""
    careful = Student()
    torque = tau / torsion_stress(careful, d, D) * D / 2
    moment = sigma / bending_stress(careful, 1, d, D) * (2 if s.errs("wire-twisted-not-bent") else 1)
    return {"alpha": atan2(moment, torque), "W": hypot(moment, torque) / (D / 2)}
