"""Checking thirty lines of working, against loading the page that shows them.

    python benchmarks/working.py

Each student has their own numbers, and the working has one slip. Both are timed in this process, with the
page served from PostgreSQL by Django's test client, so that no web server adds to the page's time.
"""

import argparse
import math
import statistics
import sys
import time

from _services import installation, settle

import problems

PROBLEM = "fixed-ends-two-segments"
WARM_UP = 10
LINES = """\
Given: T = {T:.0f} N m, D1 = {D_1:.0f} mm, D2 = {D_2:.0f} mm
L1 = {L_1:.0f} mm, L2 = {L_2:.0f} mm
G1 = {G_1:.0f} MPa, G2 = {G_2:.0f} MPa
Polar moments
J1 = pi*D1^4/32
= pi*{D_1:.0f}^4/32 = {J_1:.0f} mm^4
J2 = πD2⁴/32 = {J_2:.0f} mm⁴
r1 = D1/2
r2 = {r_2:g} mm
Equilibrium
T1 + T2 = T
T1 + T2 = {T:.0f}
The twists at B are equal
T1*L1/(G1*J1) = T2*L2/(G2*J2)
T1 × {L_1:.0f}/({G_1:.0f} × {J_1:.0f}) = T2 × {L_2:.0f}/({G_2:.0f} × {J_2:.0f})
T1 = {share:.4g} T2
{share:.4g} T2 + T2 = {T:.0f}
T2 = {T:.0f}/(1 + {share:.4g})
= {T_2:.1f} Nm
T1 = T - T2 = {T_1:.1f} Nm
Stresses
tau1 = T1 r1/J1
= {T_1:.1f}e3*{r_1:g}/{J_1:.0f}
= {tau_1:.4g} MPa
tau2 = T2*D2/J2
= {T_2:.1f}e3*{D_2:.0f}/{J_2:.0f} = {twice_tau_2:.4g} MPa
Twist
theta = T1 L1/(G1 J1)
= {theta:.4g} rad
= {degrees:.3g}°"""


def working_for(variant: problems.Variant) -> str:
    scales = {"D": 1e3, "L": 1e3, "G": 1e-6, "T": 1, "J": 1e12, "t": 1e-6}
    v = {name: value * scales[name[0]] for name, value in variant.display.values.items()}
    theta = v["T_1"] * 1e3 * v["L_1"] / (v["G_1"] * v["J_1"])
    others = {"r_1": v["D_1"] / 2, "r_2": v["D_2"] / 2, "share": v["T_1"] / v["T_2"], "theta": theta}
    return LINES.format(**v, **others, twice_tau_2=2 * v["tau_2"], degrees=math.degrees(theta))


def measure(students: int) -> dict[str, float]:
    """The median milliseconds of each."""
    from _students import as_form, enrol_students, new_assignment, sign_in
    from django.test import Client
    from django.urls import reverse

    client, times = Client(SERVER_NAME="127.0.0.1"), {"check": [], "page": [], "empty page": []}

    def timed(name: str, work, *arguments, **options):
        start = time.perf_counter()
        result = work(*arguments, **options)
        times[name].append(1000 * (time.perf_counter() - start))
        return result

    for stored in enrol_students(new_assignment([PROBLEM])[0], WARM_UP + students):
        session, page = sign_in(stored.enrolment.user), reverse("grading:variant", args=[stored.pk])
        variant = stored.item.version.load().restore(stored.state)
        timed("empty page", client.get, page, headers=session)
        lines = timed("check", variant.check_working, working := working_for(variant))
        if [line.number for line in lines if line.verdict in ("incorrect", "invalid")] != [25]:
            sys.exit(f"The working was not judged rightly:\n{working}")
        form = as_form({"T_1": "1 N*m"}, working=working)
        answer = reverse("grading:answer", args=[stored.pk])
        client.post(answer, form, session["Content-Type"], headers=session)
        if b"slip in line 25" not in timed("page", client.get, page, headers=session).content:
            sys.exit("The page does not show the checked working.")
    return {name: statistics.median(each[WARM_UP:]) for name, each in times.items()}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--students", type=int, default=100)
    options = parser.parse_args()
    with installation() as address:
        settle(address)
        times = measure(options.students)
    ratio = times["check"] / times["page"]
    print(f"Checking 30 lines: {times['check']:.1f} ms")
    print(f"The page that shows them: {times['page']:.1f} ms ({times['empty page']:.1f} ms with no working)")
    print(f"Checking takes {ratio:.2f} of the page's time. The target is less than 1.")
    return int(ratio >= 1)


if __name__ == "__main__":
    sys.exit(main())
