"""Further spellings, each with its value in SI or the cause that its message has to name."""

import math

import pytest

from problems.quantities import MAX_LENGTH, QuantityError, read_quantity

IN, FT, LBF, KGF = 0.0254, 0.3048, 4.4482216152605, 9.80665
DEG, RPM = math.pi / 180, math.tau / 60

# Each row is a kind, a value and its spellings, between bars.
SPELLINGS = [
    ("length", 0.1285, "128.5 Millimetres|128.5 milli metre|128.5 mms|128500 microns|128500 µm|128500 μm"),
    (
        "length",
        0.1285,
        "128500 um|１２８．５ ｍｍ|١٢٨٫٥ mm|128.5 ㎜|\u200e128.5\u202fmm\u200f|\ufeff128.5\tmm\n",
    ),
    ("length", 0.1285, "\u202a128.5\u202c\u2009mm|128.5\u200bmm|128.5 [mm]|128.5 (mm)|128.5(mm)|(128.5) mm"),
    ("length", 0.1285, "(128.5 mm)|“128.5 mm”|128.5*mm|128.5-mm|128.5 mm,|128.5 mm;|=128.5 mm|~128.5 mm"),
    (
        "length",
        0.1285,
        "d_min=128.5mm|D ≈ 128.5 mm|Answer: 128.5 mm|D = D₀ = 128.5 mm|d₁ = 128.5 mm|Ø128.5 mm",
    ),
    ("length", 0.1285, "approx. 128.5 mm|D = about 128.5 mm|0.128 5 m|,1285 m|1285. e-1 mm"),
    ("length", 0.1285, "1.285 E 2 mm|1.285e(-1) m|1.285ᴇ−1 m|1.285X10^2mm|1.285·10² mm|1.285 x 10^(-1) m"),
    (
        "length",
        0.1285,
        r"1285·10^-1 mm|$128.5\,\text{mm}$|1.285\times10^{2}\ \mathrm{mm}|(100+28.5) mm|0.1285 M",
    ),
    ("length", 0.1285, "1.285 10^2 mm|1.285 10² mm|128.5×10⁰ mm"),
    ("angle", 10 * DEG, "10⁰|10^o|10×10⁰ deg"),
    ("torque", 5000 * LBF * FT, "5 kft|60 kin"),
    ("length", 0.125, "0,125 m|1/8 m|⅛ m|0,125M|125. mm|125,0 mm|1250,000e-1 mm"),
    ("length", 1.5 * IN, "1-1/2 in|1 1/2\"|1 ½ in|1-½ in|1¹⁄₂ in|1 1⁄2 in.|3/2 IN|1.5''|1.5 ins|1500 thou"),
    ("length", -1.5 * IN, "-1 1/2 in|−1-1/2 in|-1½ in|(-1.5) in"),
    ("length", 63 * IN, "5 ft 3 in|5'3\"|5' 3\"|5'-3\"|5′3″|5’3”|5'3|5ft3in|5 feet and 3 inches|5 ft. 3 in."),
    ("length", -63.5 * IN, "-5'3 1/2\"|−5 ft 3½ in|-5'-3-1/2\"|-5 ft 3.5 in"),
    ("length", 1e6, "1 Mm|1,000,000 m|1.000.000 m|1 000 000 m|1'000'000 m|10,00,000 m|10^6 m|10⁶ m"),
    (
        "force",
        2000,
        "2 e3 N|2e 3 N|2 E+03 N|2 k N|2 kilo newtons|2 Kilonewton|2 kilo-newtons|2 kn|2 Kn|200 daN",
    ),
    ("force", 2 * LBF, "2 pounds|2 pound-force|2 pounds force|2 lb_f|2 LBS|2 lb.|2 lb(f)|32 oz"),
    ("force", 2000 * KGF, "2 tf|2 tonnes force|2 tonne-force|2000 kg-f|2000 Kgf|2000 kilograms force"),
    ("force", 2e6, "2 MN|2 Mn|2 meganewtons"),
    ("force", 2e-3, "2 mN|2 millinewtons"),
    (
        "torque",
        5,
        "5 N-m|5 N–m|5 N - m|5 N × m|5 N x m|5 N. m|5 n.m.|5 newton-meters|5 newtonmetres|5 Newton Metre",
    ),
    ("torque", 5, "5 m·N|5 mN|5 [N m]|5 N∙m|5 N•m|5 kNmm|5 KN-MM|5000 mNm|5000 NMM|5000 nmm|500 Ncm|5 N M"),
    ("torque", 5e6, "5 MNm|5 Mnm|5 MN-M|5000 knm|5000 k Nm"),
    ("torque", 5000 * LBF * FT, "5 k-ft|5 ft·kips|5 kip-feet|5 ft-k|5 kipft|60 kip·in|60 in.-kips|60 k·in"),
    ("moment", 5 * LBF * FT, "5 foot-pounds|5 pound feet|5 ftlb|5 lbft|5 lbfft|5 FT-LBS|60 inlbs|60 lb-in."),
    ("stress", 6e7, "60 N/sq mm|60 N/sq.mm|60 N/sqmm|60 N per square millimetre|60 N/mm squared|60 N/mm 2"),
    (
        "stress",
        6e7,
        "60 Nmm^-2|60 Nmm-2|60 N/(mm^2)|60 N/(mm)²|60 N/mm^(2)|60 N/MM2|60 n/mm2|60 mn/m2|60 N/㎟",
    ),
    ("stress", 6e7, "τ_max = 60 MPa|σ₁=60 ㎫|tau max: 60 MPa|60 M Pa|60 mega pascals|60 MegaPascal|600 bar"),
    ("stress", 6e7, "60 N/mm/mm|60 N/(mm·mm)|6*10^7 pa|60,000.0 KPA|60 MJ/m³"),
    ("stress", 12e6 * LBF / IN**2, "12 Msi|12 msi|12e3 KSI|12e6 p.s.i.|12e3 kips/sq. in.|12e6 lbs per sq in"),
    ("rigidity", 5000, "5 kN m^2|5 kNm2|5 kN-m²|5e9 Nmm2|5e9 N.mm^2"),
    ("rigidity", 5 * LBF * IN**2, "5 lb·in²|5 lb-in.^2|5 lbin2"),
    ("torsional_stiffness", 5, "5 Nm/rad|5 N·m per radian|5 (N m)/rad|5 N m|5 N m rad⁻¹"),
    ("torsional_stiffness", 5 / DEG, "5 Nm/°|5 N-m/deg|5 N m per degree"),
    ("twist_rate", 2 * DEG, "2°/m|2 deg/m|2° per metre|2 degrees per m|0.002 °/mm"),
    ("speed", 120 * RPM, "120 rev per min|120 revolutions per minute|120 min^-1|120 min⁻¹|120 1/min|120/min"),
    ("speed", 120 * RPM, "120 r/min|120 R.P.M|120 revs/minute|2 rps|2 r.p.s.|720 deg/s|120 (1/min)|120 /min"),
    ("speed", 120 * RPM, "4π rad/s|4 pi rad/sec|4*PI rads/s|4πrad/s|4pi rad s-1|4(π) rad·s⁻¹|4π rads^-1"),
    ("frequency", 2, "2 s^-1|2 /s|2/s|2 per second|2 cps|2 c/s|120 cpm|120 cycles per minute|2 HZ|2 Hertz"),
    ("angle", 30 * DEG, "π/6 rad|(pi/6) rad|(1/6)π rad|30˚|30 Deg.|30 degs|30^o|30⁰|30 ∘|1/12 rev|θ = 30°"),
    ("angle", -3.5 * DEG, "-3°30'|−3° 30′ 0″|-3 deg 30 min|-210'|-210 minutes of arc"),
    ("angle", -0.5 * DEG, "-0°30'|-0° 29.5' 30\""),
    ("power", 550 * FT * LBF, "1 horsepower|1 horse power|1 Hp|1 b.h.p.|550 ft-lb/s|6600 lbf·in/s"),
    ("power", 2e6, "2 MW|2 mw|2 Mw|2000 kilowatts|2000 kJ/s|2000 kNm/sec"),
    ("mass", 2000, "2 t|2 tonne|2 tonnes|2 metric tons|2 Mg|2000 Kg|2000 kgs|2000 kilogrammes"),
    ("mass", 2 * 0.45359237, "2 lb|2 lbm|2 pounds"),
    ("density", 7850, "7850 kg/m3|7.85 g/cc|7850 kg per cubic metre|7850 kgm^-3|7850 kg/cu.m"),
    ("velocity", 5, "5 m/s|5 ms^-1|5 m s⁻¹|18 km/hr|18 kmph"),
    ("ratio", 1.28, "1.28|1,28|1.28:1|1.28 : 1|32:25|32/25|1.28 times|1.28x|1.28×|128 %|1.28 mm/mm|1.28 (-)"),
    ("ratio", math.sqrt(2), "√2|√(2)|sqrt(2)|sqrt 2|2^0.5|2^(1/2)|2/√2|√2:1|½√8|0.5√8|∛(2√2)"),
    ("percent", 0.217, "21.7 per cent|21.7 pct|21.7％|21.7 (%)|21,7|21.7 "),
    ("count", 7, "7 plates|7 leaves|7 Bolts|7 rivets.|n = 7|7 active coils|7 nos.|7 pins|7.|7 (plates)"),
    ("turns", 7.5, "7.5|7½|7 1/2 turns|7.5 rev|7.5 coils|7.5 active coils|7.5 revolutions|2700°"),
    ("torque", 0, "0|-0|0.00|0,0|0 Nm|T = 0|0e5"),
]

REFUSALS = [
    ("length", "empty", "| |\u00a0"),
    ("length", "number is missing", "mm|D =|abc|-|mm^2"),
    ("length", "unit is missing", "128.5|257/2|D = 5"),
    ("length", "not a known unit", "5 blorp|5 mm diagonal|5 mil|5 mmmm x"),
    ("length", "unit for a torque", "5 Nm|5 NM"),
    ("length", "one value", "5 mm or 6 mm|5 or 6 mm|5 to 6 mm|120-130 mm|5 ± 1 mm|5 +/- 1 mm|> 5 mm"),
    ("length", "one value", "d = 5 mm, D = 6 mm|d = 5, D = 6 mm|d=5mm D=6mm|2D = 257 mm|5 mm = 0.5 cm"),
    ("length", "number after the unit", "5 mm 6 mm|1 m 20 cm|1m1|5 mm (0.2 in)|5 mm/2|5 mm + 1 mm"),
    ("length", "more than one number", "128 5 mm|1 2 3 mm|1234 567 mm|12.5 13 mm|1 3/2 in|10²5 mm"),
    ("length", "points and commas", "1,2,3 mm|1.2.3 mm|1,23.4 mm|1..5 mm|1.234.5 mm|1,234,56 mm|0,123,456 m"),
    ("length", "power of ten", "1.285x10e2 mm|1.285x102 mm|1.285 x 10-1 m|1.285e mm|1.285e^2 mm|1.2×10 2 mm"),
    ("length", "power of ten", "2.10^3 mm|2×1012 nm"),
    ("length", "without working", "D = 257/2 = 128.5 mm"),
    ("length", "raised dot", "128·5 mm|1·285×10² mm"),
    ("length", "two numbers", "128.5 (129) mm|1(1/2) in|1 (1/2) in|1.5½ in|0.125 1/2 in"),
    ("length", "mixed number", "1 - 1/2 in"),
    ("length", "less than 12", "5 ft 13 in"),
    ("length", "two signs", "--5 mm|+-5 mm"),
    ("length", "too large", "1e999 mm|9^9^9 mm|1e308 km"),
    ("length", "too small", "1e-999 mm|1e-320 nm"),
    ("length", "finite", "inf mm|-Infinity mm|NaN|∞"),
    ("length", "brackets", "(5 mm|5) mm|5 (mm|5 mm)"),
    ("length", "only sqrt", "10*sin(30) mm|ln(2) m"),
    ("length", "no real value", "sqrt(-1) mm"),
    ("length", "Start with the number", "mm 128.5"),
    ("angle", "Add brackets", "1/2π rad|1/2 pi rad|1/2(3+4) rad|2^2pi rad|√2π rad"),
    ("angle", "less than 60", "3°75'"),
    ("force", "could be", "5 mn|5 k"),
    ("force", "mass where a force", "5 kg|5 tonnes"),
    ("force", "several sizes", "5 tons"),
    ("torque", "unit for a force", "5 MN|5 kN|5 lb"),
    ("torque", "unit for a length", "5 km|5 mm"),
    ("torque", "unit for an energy", "5 J|5 kJ|5 W s"),
    ("torque", "mass where a force", "5 kg m|5 kg-cm"),
    ("torque", "by the sign", "5 Nm clockwise|5 Nm (CCW)"),
    ("stress", "by the sign", "5 MPa (compressive)|5 MPa tension"),
    ("stress", "mass where a force", "5 kg/cm2"),
    ("rigidity", "unit for a torque", "5 Nmm"),
    ("area", "unit for a length", "5 mm"),
    ("speed", "radians or revolutions", "5 1/s|5 s^-1"),
    ("count", "needs no unit", "7 mm|7 %|7 thousand"),
    ("ratio", "needs no unit", "2 rad|2 N"),
]


def rows(table):
    return [(kind, expected, text) for kind, expected, texts in table for text in texts.split("|")]


@pytest.mark.parametrize(("kind", "value", "text"), rows(SPELLINGS))
def test_spelling_is_read(kind, value, text):
    assert read_quantity(text, kind).value == pytest.approx(value, rel=1e-12, abs=0)


@pytest.mark.parametrize(("kind", "cause", "text"), rows(REFUSALS))
def test_refusal_names_the_cause(kind, cause, text):
    with pytest.raises(QuantityError, match=cause):
        read_quantity(text, kind)


@pytest.mark.parametrize(
    ("number", "mark", "value"),
    [
        ("1,250", "point", 1250),
        ("1,250", "comma", 1.25),
        *(
            (number, mark, value)
            for mark in ("auto", "point", "comma")
            for number, value in [("1.250", 1.25), ("0,125", 0.125), ("1.250,5", 1250.5), ("1,250.5", 1250.5)]
        ),
    ],
)
def test_decimal_mark(number, mark, value):
    assert read_quantity(f"{number} N m", "torque", decimal_mark=mark).value == value


@pytest.mark.parametrize("text", ["1,250 N m", "-1,250 N m", "1,250e3 N mm", "2*1,250 N m"])
def test_comma_that_could_be_either_gets_both_readings(text):
    with pytest.raises(QuantityError, match=r"1250 or 1\.250"):
        read_quantity(text, "torque")


def test_half_grouped_thousands_are_not_taken_for_decimals_under_a_decimal_point():
    with pytest.raises(QuantityError, match="unclear"):
        read_quantity("1472,600 N mm", "torque", decimal_mark="point")


def test_quantity_keeps_the_number_and_the_unit():
    quantity = read_quantity("1.5 KNm", "torque")
    assert (quantity.value, quantity.number, quantity.unit) == (1500, 1.5, "kN·m")


def test_limit_on_length():
    assert read_quantity("5 mm".ljust(MAX_LENGTH), "length").value == 0.005
    with pytest.raises(QuantityError, match=f"longer than {MAX_LENGTH}"):
        read_quantity("5" * 10**6, "length")


@pytest.mark.parametrize("arguments", [{"kind": "lenght"}, {"kind": "length", "decimal_mark": "dot"}])
def test_fault_of_the_caller_is_not_blamed_on_the_student(arguments):
    with pytest.raises(ValueError, match=r"lenght|dot") as caught:
        read_quantity("5 mm", **arguments)
    assert not isinstance(caught.value, QuantityError)
