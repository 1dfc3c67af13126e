"""The rate of `check` as a multiple of Pint's parse and convert: python benchmarks/typed_answers.py

Both read the same answers, all different and in mixed units. Pint reuses one registry. 30 % of the
answers are wrong, and `check` diagnoses those as well. Each side's time is its best round of CPU time.
"""

import random
import sys
import time
from typing import Any

import pint

from problems.checking import check
from problems.quantities import read_quantity, unit_factor

TARGET = 8
ROUNDS = 5
ANSWERS_PER_ROUND = 4000

# Kind, key, the SI unit, and units that both readers take in the same sense.
QUESTIONS = [
    ("length", "128.5 mm", "m", ["mm", "cm", "m", "in", "ft"]),
    ("stress", "60 MPa", "Pa", ["MPa", "GPa", "N/mm^2", "psi", "ksi"]),
    ("torque", "1472.6 N*m", "N*m", ["N*m", "kN*m", "N*mm", "lbf*ft", "kip*in"]),
    ("power", "18.5 kW", "W", ["W", "kW", "hp"]),
    ("angle", "3.716 deg", "rad", ["deg", "rad"]),
    ("second_moment", "9.817e6 mm^4", "m^4", ["mm^4", "m^4", "in^4"]),
]


def draw_answers(rng: random.Random) -> list[tuple[str, str, str, str]]:
    answers = []
    for _ in range(ANSWERS_PER_ROUND):
        kind, key, si_unit, units = rng.choice(QUESTIONS)
        unit = rng.choice(units)
        error = rng.uniform(0.1, 10) if rng.random() < 0.3 else rng.uniform(0.991, 1.009)
        number = read_quantity(key, kind).value * error / unit_factor(unit, kind)
        answers.append((f"{number:.12g} {unit}", key, kind, si_unit))
    return answers


def main() -> int:
    rng = random.Random(1)
    registry: Any = pint.UnitRegistry()
    si_units = {name: registry.Unit(name) for _, _, name, _ in QUESTIONS}
    ours, theirs = [], []
    for _ in range(ROUNDS):
        answers = draw_answers(rng)
        start = time.process_time()
        values = [check(typed, key, kind).value for typed, key, kind, _ in answers]
        middle = time.process_time()
        expected = [registry.Quantity(typed).m_as(si_units[unit]) for typed, _, _, unit in answers]
        ours.append(middle - start)
        theirs.append(time.process_time() - middle)
        if any(
            value is None or abs(value / other - 1) > 1e-9
            for value, other in zip(values, expected, strict=True)
        ):
            raise SystemExit("The two readers disagree, so their times cannot be compared.")
    ratio = min(theirs) / min(ours)
    print(f"check: {ANSWERS_PER_ROUND / min(ours):,.0f} answers/s")
    print(f"Pint:  {ANSWERS_PER_ROUND / min(theirs):,.0f} answers/s")
    print(f"check runs at {ratio:.1f} times the rate of Pint (target: at least {TARGET})")
    return 0 if ratio >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
