"""The kinds that a whole course needs, as students type them."""

import pytest

from problems import check
from problems.quantities import QuantityError, format_quantity, read_quantity

LBF, INCH, FOOT = 4.4482216152605, 0.0254, 0.3048
TYPED = {
    (
        "temperature",
        293.15,
    ): "20 °C|20°C|20 C|20C|20 c|20 deg C|20 degC|20 degrees Celsius|20 ℃|20 ºC|20° C|20 oC"
    "|20^oC|20 celsius|68 °F|68F|68 deg F|68 degrees fahrenheit|293.15 K|293.15 k|293.15 kelvin|293.15 °K"
    r"|T = 20 °C|20^\circ C",
    ("temperature", 233.15): "-40 °C|−40 °F",
    ("temperature", 273.15): "0 °C|32 °F",
    ("temperature_change", 50): "50 °C|50 K|50 C°|50 Celsius degrees|90 °F|90 F°|ΔT = 50 °C",
    ("temperature_change", 0): "0|0 °F",
    (
        "expansion_coefficient",
        18e-6,
    ): "18e-6 /°C|18e-6/K|18×10⁻⁶ °C⁻¹|18e-6 1/°C|18e-6 per °C|18e-6 per degree C"
    "|18 µε/°C|18 µm/m/°C|18 µm/(m·K)|18 ppm/K|18e-6 K^-1|10e-6 /°F|10e-6 in/in/°F|10 µin/in/°F|18e-6 mm/mm°C"
    "|18*10^-6/C",
    (
        "strain",
        450e-6,
    ): "450 µε|450 με|450ue|450 u|450 µ|450 microstrain|450 micro strain|450 µm/m|450 µin/in|0.00045"
    r"|450e-6|450×10⁻⁶|0.045 %|0.00045 mm/mm|0.00045 in/in|0.45 mm/m"
    r"|450 µrad|0.00045 rad|450 \mu\varepsilon|450 µϵ",
    ("pressure", 1.2e6): "1.2 MPa|1200 kPa|12 bar|12 barg|1.2 N/mm²|1.2 MN/m2",
    ("pressure", 150 * LBF / INCH**2): "150 psi|150 psig|150 lb/in²",
    ("force_per_length", 2000 * LBF / FOOT): "2 kip/ft|2 klf|2000 plf|2000 lb/ft|2 k/ft",
    ("torque_per_length", 500): "500 N·m/m|500 Nm/m|0.5 kN m/m|500 N·mm/mm|500 N m per m",
    ("torque_per_length", 30 * LBF): "30 lb·ft/ft|30 lb-in/in|360 lb·in/ft|30 ft-lb/ft",
    ("flexural_rigidity", 2e6): "2 MN·m²|2000 kNm2|2e12 N mm^2",
    ("flexural_rigidity", 5000 * LBF * FOOT**2): "5 kip·ft²|720 k-in^2|720000 lb·in²",
    ("curvature", 0.02): "0.02 1/m|0.02 /m|0.02 m^-1|0.02 rad/m|2e-5 per mm",
    ("energy_density", 250e3): "250 kJ/m³|0.25 MJ/m3|0.25 N·mm/mm³|250 kPa",
    ("specific_weight", 490 * LBF / FOOT**3): "490 lb/ft³|490 pcf|490 lbf/ft^3",
    ("shear_flow", 45e3): "45 N/mm|45 kN/m",
}


@pytest.mark.parametrize(("kind", "value"), TYPED)
def test_as_students_type_it(kind, value):
    texts = TYPED[kind, value].split("|")
    assert {text: read_quantity(text, kind).value for text in texts} == dict.fromkeys(
        texts, pytest.approx(value)
    )


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ("0", "temperature", "unit is missing"),
        ("20°", "temperature", "°C or °F"),
        ("20 °C/m", "temperature", "°C or °F"),
        ("20 °C", "angle", "an angle"),
        ("12e-6", "expansion_coefficient", "unit is missing"),
        ("450", "strain", "microstrain"),
        ("450 mm", "strain", "a length"),
        ("2°", "strain", "an angle"),
        ("450 µε", "ratio", "a strain"),
    ],
)
def test_what_could_be_misread_is_refused(text, kind, words):
    with pytest.raises(QuantityError, match=words):
        read_quantity(text, kind)


@pytest.mark.parametrize(
    ("value", "kind", "si", "us"),
    [
        (293.15, "temperature", "20 °C", "68 °F"),
        (273.15, "temperature", "0 °C", "32 °F"),
        (50, "temperature_change", "50 °C", "90 °F"),
        (18e-6, "expansion_coefficient", "18×10⁻⁶ °C⁻¹", "10×10⁻⁶ °F⁻¹"),
        (-450e-6, "strain", "−450 µε", "−450 µε"),
    ],
)
def test_as_it_is_shown(value, kind, si, us):
    assert [format_quantity(value, kind, system=system) for system in ("si", "us")] == [si, us]


@pytest.mark.parametrize(
    ("typed", "tolerance", "verdict", "mistake"),
    [
        ("70.9 °C", None, "correct", None),
        ("159 °F", None, "correct", None),
        ("72 °C", None, "incorrect", None),
        ("70 °F", None, "incorrect", "wrong-unit"),
        ("72 °C", "4 °F", "correct", None),
        ("73 °C", "4 °F", "incorrect", None),
    ],
)
def test_a_temperature_is_marked_in_degrees(typed, tolerance, verdict, mistake):
    mark = check(typed, "70 °C", "temperature", tolerance)
    assert (mark.verdict, mark.mistake) == (verdict, mistake)
