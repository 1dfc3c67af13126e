"""Bending with torsion by Mohr's circle, and strain energy as the work of the torque."""

from math import atan2, hypot, pi

from numpy.linalg import eigvalsh

from .shafts import diameter_for_stress, driving_torque, flexibility, polar_modulus
from .student import solution


def combine(s, bending, torsion, step=""):
    return bending + torsion if s.errs("moment-plus-torque", step) else hypot(bending, torsion)


@solution
def bending_torsion_stresses(s, D, M, T):
    Z = polar_modulus(s, D)
    sigma, tau = s.torque(M) / (Z / 2), s.torque(T) / Z
    centre, radius = sigma / 2, combine(s, sigma / 2, tau, "principal stresses")
    on_circle = atan2(tau, centre)
    return {
        "sigma_1": centre + radius,
        "sigma_2": centre - radius,
        "tau_max": combine(s, centre, tau, "greatest shear"),
        "theta_p": s.angle_answer(on_circle if s.errs("double-angle") else on_circle / 2),
    }


@solution
def bending_torsion_hollow_diameters(s, M, T, tau, ratio):
    D = diameter_for_stress(s, combine(s, s.torque(M), s.torque(T)), tau, ratio)
    return {"D": D, "d": ratio * D}


@solution
def shaft_strain_energy(s, D, L, G, tau):
    T = tau * polar_modulus(s, D)
    return {"U": s.half() * T * T * flexibility(s, L, G, D)}


@solution
def shaft_energy_from_power(s, D, L, G, P, N):
    _, T = driving_torque(s, P, N)
    return {"tau": T / polar_modulus(s, D), "U": s.half() * T * T * flexibility(s, L, G, D)}


@solution
def hollow_shaft_energy_ratio(s, d, c):
    # τ grows with r, so the mean of τ² over the section is τ_max²·(1 + (d/D)²)/2.
    s.assume(2 < c < 4)
    inner = d if s.errs("diameter-for-radius") else d / 2
    outer = inner / (2 / (s.half() * c) - 1) ** 0.5
    return {"D": outer if s.errs("radius-for-diameter") else 2 * outer}


@solution
def tube_principal_stresses(s, D, d, T, F):
    """As the eigenvalues of the stress tensor."""
    area = pi * ((D / 2) ** 2 - (0 if s.errs("bore-area-counted") else d / 2) ** 2)
    tau = s.torque(T) / polar_modulus(s, D, d)
    sigma = F / area if s.errs("thrust-as-tension") else -F / area
    least, greatest = map(float, eigvalsh([[sigma, tau], [tau, 0]]))
    return {"sigma": sigma, "sigma_1": greatest, "sigma_2": least, "tau_max": (greatest - least) / 2}
