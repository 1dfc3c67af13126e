"""Whole problem files from one line each, such as "torque T_1: P = T_1*N | require: [T_1 > 0]"."""

import re

GIVENS = {
    "P": "power, si: 10 to 150 kW by 5, us: 10 to 200 hp by 5",
    "N": "speed, range: 150 to 900 rpm by 10",
    "f": "frequency, range: 5 to 50 Hz by 1",
    "T": "torque, si: 200 to 900 N*m by 10, us: 150 to 700 lbf*ft by 10",
    "M": "moment, si: 2 to 9 kN*m by 0.1, us: 1.5 to 7 kip*ft by 0.1",
    "F": "force, si: 10 to 90 kN by 1, us: 2 to 20 kip by 0.25",
    "w": "force_per_length, si: 2 to 20 kN/m by 0.5, us: 150 to 1400 lbf/ft by 50",
    "L": "length, si: 1.5 to 4 m by 0.1, us: 5 to 13 ft by 0.5",
    "d": "length, si: 30 to 60 mm by 1, us: 1.25 to 2.5 in by 0.0625",
    "D": "length, si: 70 to 120 mm by 1, us: 3 to 5 in by 0.0625",
    "b": "length, si: 50 to 100 mm by 5, us: 2 to 4 in by 0.25",
    "h": "length, si: 120 to 300 mm by 10, us: 5 to 12 in by 0.5",
    "A": "area, si: 400 to 900 mm^2 by 20, us: 0.6 to 1.4 in^2 by 0.05",
    "I": "second_moment, si: 10e6 to 90e6 mm^4 by 2e6, us: 25 to 220 in^4 by 5",
    "J": "second_moment, si: 2e5 to 9e5 mm^4 by 2e4, us: 0.5 to 2.2 in^4 by 0.05",
    "E": "stress, si: 200 GPa, us: 29e6 psi",
    "G": "stress, si: 80 GPa, us: 11.5e6 psi",
    "S": "stress, si: 60 to 160 MPa by 5, us: 9 to 24 ksi by 0.5",
    "S_x": "stress, si: -100 to 100 MPa by 10, us: -15 to 15 ksi by 1",
    "m": "mass, si: 5 to 50 kg by 1, us: 10 to 110 lb by 2",
    "k": "stiffness, si: 20 to 90 N/mm by 1, us: 100 to 500 lbf/in by 10",
    "t": "time, range: 2 to 20 s by 1",
    "theta": "angle, range: 10 to 40 deg by 1",
    "phi": "angle, range: 1 to 4 deg by 0.1",
    "rate": "twist_rate, si: 0.5 to 2 deg/m by 0.1, us: 0.15 to 0.6 deg/ft by 0.05",
    "share": "percent, range: 5 to 40 % by 1",
    "eps": "strain, range: 200 to 900 µε by 10",
    "n": "count, range: 4 to 12 by 1",
    "coils": "turns, range: 6 to 20 by 1",
    "degrees": "ratio, range: 20 to 70 by 1",
    "alpha": "expansion_coefficient, si: 12e-6 /°C, us: 6.5e-6 /°F",
    "T_a": "temperature, si: 10 to 30 °C by 1, us: 50 to 85 °F by 1",
    "T_b": "temperature, si: 60 to 120 °C by 2, us: 140 to 250 °F by 5",
    "dT": "temperature_change, si: 20 to 80 °C by 1, us: 40 to 140 °F by 2",
}


def file_of(sample):
    """Steps are parted by “;”, and further fields follow “|”. The last result is asked for."""
    working, *fields = (each.strip() for each in sample.split(" | "))
    steps = []
    for step in working.split("; "):
        if written := re.fullmatch(r"(signed )?(\w+) (\w+): (.*)", step):
            signed, kind, name, equation = written.groups()
            step = f"{{find: {name}, kind: {kind}, signed: {bool(signed)}, equation: '{equation}'}}"
        steps.append(step)
    found = re.findall(r"find: (\w+)", " ".join(steps))
    words = re.findall(r"(?<![\w°])[A-Za-z]\w*(?![\w:])", re.sub(r"says: [^|]*", "", sample))
    names = [name for name in GIVENS if name in words and name not in found]
    says = "".join(each.removeprefix("says:") for each in fields if each.startswith("says:"))
    fields = [each for each in fields if not each.startswith("says:")]
    if not any(each.startswith("ask:") for each in fields):
        fields.append(f"ask: {{{found[-1]}: Result}}")
    return "\n".join(
        [
            "id: sample\ntitle: Sample\nstatement: |",
            f"  Given {', '.join(f'{{{name}=}}' for name in names)}.{says}",
            "givens:",
            *(f"  {name}: {{kind: {GIVENS[name]}}}" for name in names),
            "steps:",
            *(f"  - {step}" for step in steps),
            *fields,
        ]
    )


def samples_in(path):
    """Each with the check under whose heading it stands."""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            check = line.strip("[]")
        elif line and not line.startswith("#"):
            yield check, line
