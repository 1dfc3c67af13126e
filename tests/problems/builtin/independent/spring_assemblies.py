"""Springs together, solved for their displacements."""

from .compound_shafts import share, solve_two
from .helical_springs import rate, unit_stress, wire_for_rate
from .student import solution


def relative_rate(s, d, D, n):
    """For springs of one material that are only compared with each other."""
    return rate(s, d, D, 1 if s.errs("coil-counts-ignored") else n, 1)


def in_series(s, k_1, k_2):
    return k_1 + k_2 if s.errs("series-as-parallel") else k_1 * k_2 / (k_1 + k_2)


@solution
def springs_series_and_parallel(s, k_1, k_2):
    parallel = k_1 * k_2 / (k_1 + k_2) if s.errs("parallel-as-series") else k_1 + k_2
    return {"k_series": in_series(s, k_1, k_2), "k_parallel": parallel}


@solution
def concentric_springs_stress(s, W, d_1, D_1, n_1, d_2, D_2, n_2):
    W_1, W_2 = share(s, W, relative_rate(s, d_1, D_1, n_1), relative_rate(s, d_2, D_2, n_2))
    tau_1, tau_2 = W_1 * unit_stress(s, d_1, D_1), W_2 * unit_stress(s, d_2, D_2)
    return {"W_1": W_1, "W_2": W_2, "tau_1": tau_1, "tau_2": tau_2}


@solution
def concentric_springs_safe_load(s, tau, d_1, D_1, n_1, d_2, D_2, n_2):
    outer, inner = share(s, 1, relative_rate(s, d_1, D_1, n_1), relative_rate(s, d_2, D_2, n_2))
    stresses = outer * unit_stress(s, d_1, D_1, "wahl"), inner * unit_stress(s, d_2, D_2, "wahl")
    return {"W": tau / s.greatest("wrong-member", *stresses)}


@solution
def series_springs_safe_load(s, tau, G, d_1, D_1, n_1, d_2, D_2, n_2):
    stresses = unit_stress(s, d_1, D_1, "direct"), unit_stress(s, d_2, D_2, "direct")
    W = tau / s.greatest("wrong-member", *stresses)
    return {"W": W, "delta": W / in_series(s, rate(s, d_1, D_1, n_1, G), rate(s, d_2, D_2, n_2, G))}


@solution
def series_springs_from_deflection(s, delta, G, d_1, D_1, n_1, d_2, D_2, n_2):
    W = delta * in_series(s, rate(s, d_1, D_1, n_1, G), rate(s, d_2, D_2, n_2, G))
    return {
        "W": W,
        "tau_1": W * unit_stress(s, d_1, D_1, "wahl"),
        "tau_2": W * unit_stress(s, d_2, D_2, "wahl"),
    }


@solution
def series_springs_wire(s, k, G, tau, d_1, D_1, n_1, D_2, n_2):
    k_1 = rate(s, d_1, D_1, n_1, G)
    k_2 = k - k_1 if s.errs("series-as-parallel") else k * k_1 / (k_1 - k)
    if k_2 <= 0:
        raise ValueError("no wire gives this rate")
    d_2 = wire_for_rate(s, k_2, D_2, n_2, G)
    W = tau / s.greatest("wrong-member", unit_stress(s, d_1, D_1), unit_stress(s, d_2, D_2))
    return {"d_2": d_2, "W": W, "delta": W / k}


@solution
def springs_between_walls(s, W, d_1, D_1, n_1, d_2, D_2, n_2):
    R_1, R_2 = share(s, W, relative_rate(s, d_1, D_1, n_1), relative_rate(s, d_2, D_2, n_2))
    return {"R_1": R_1, "R_2": R_2}


@solution
def hinged_bar_two_springs(s, d, D, tau, x_1, x_2, x_W):
    s.assume(x_1 < x_2)
    allowed = tau / unit_stress(s, d, D, "direct")
    force_per_distance = allowed / s.greatest("wrong-member", x_1, x_2)
    F_1, F_2 = force_per_distance * x_1, force_per_distance * x_2
    if s.errs("shared-equally"):
        F_1 = F_2
    return {"F_2": F_2, "W": (F_1 * x_1 + F_2 * x_2) / x_W}


@solution
def bar_on_three_springs(s, W, x_W, x_2, x_3, d_1, D_1, n_1, G_1, d_3, D_3, n_3, G_3):
    if s.errs("shared-without-modulus"):
        G_3 = G_1
    k_1, k_3 = G_1 * relative_rate(s, d_1, D_1, n_1), G_3 * relative_rate(s, d_3, D_3, n_3)
    springs = ((k_1, 0), (k_1, x_2), (k_3, x_3))
    total, first, second = (sum(k * x**order for k, x in springs) for order in range(3))
    drop, tilt = solve_two([[total, first], [first, second]], [W, W * x_W])
    F_1, F_2, F_3 = (W / 3 if s.errs("shared-equally") else k * (drop + tilt * x) for k, x in springs)
    s.assume(x_2 < x_3 and min(F_1, F_2, F_3) > 0)
    tau_1, tau_3 = F_1 * unit_stress(s, d_1, D_1, "direct"), F_3 * unit_stress(s, d_3, D_3, "direct")
    return {"F_1": F_1, "F_2": F_2, "F_3": F_3, "tau_1": tau_1, "tau_3": tau_3}


@solution
def plate_on_springs_with_gap(s, W, gap, G, d_1, D_1, n_1, d_2, D_2, n_2):
    k_1, k_2 = rate(s, d_1, D_1, n_1, G), rate(s, d_2, D_2, n_2, G)
    after_contact = (W - k_1 * gap) / (k_1 + 2 * k_2)
    s.assume(after_contact > 0)
    F_1, F_2 = (
        (W / 3, W / 3) if s.errs("shared-equally") else (k_1 * (gap + after_contact), k_2 * after_contact)
    )
    tau_1, tau_2 = F_1 * unit_stress(s, d_1, D_1, "wahl"), F_2 * unit_stress(s, d_2, D_2, "wahl")
    return {"F_1": F_1, "F_2": F_2, "tau_1": tau_1, "tau_2": tau_2}


def level_shares(s, *springs):
    rates = [1 if s.errs("shared-equally") else relative_rate(s, *spring) for spring in springs]
    return [k / sum(rates) for k in rates]


@solution
def level_bar_two_springs(s, L, d_1, D_1, n_1, d_2, D_2, n_2):
    return {"x": L * level_shares(s, (d_1, D_1, n_1), (d_2, D_2, n_2))[1]}


@solution
def level_bar_three_springs(s, W, W_bar, L, x_2, d_1, D_1, n_1, d_2, D_2, n_2, d_3, D_3, n_3):
    total = W if s.errs("bar-weight-left-out", "forces") else W + W_bar
    shares = level_shares(s, (d_1, D_1, n_1), (d_2, D_2, n_2), (d_3, D_3, n_3))
    F_1, F_2, F_3 = (total * each for each in shares)
    x = (F_2 * x_2 + F_3 * L - (0 if s.errs("bar-weight-left-out", "moments") else W_bar * L / 2)) / W
    s.assume(x_2 < L and 0 < x < L)
    return {"F_1": F_1, "F_2": F_2, "F_3": F_3, "x": x}
