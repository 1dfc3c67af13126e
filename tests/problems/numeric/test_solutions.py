from xml.etree import ElementTree


def test_a_step_gives_its_reason_law_formula_numbers_and_result(shaft):
    variant = shaft.with_givens({"P": "112.5 kW", "N": "250 rpm", "tau": "70 MPa", "peak": "1.2"})
    lines = [line.strip() for line in variant.solution.splitlines()]
    assert "omega = 2*pi*N/60 = 2*pi*250/60 = 26.18 rad/s" in lines
    last_step = lines[lines.index("3. Torsion formula for a solid shaft") + 1 :]
    assert "greatest at the surface" in last_step[0]
    assert last_step[1] == "tau = 16*T_max/(pi*D^3)"
    assert last_step[2] == (
        "D = cbrt(16*T_max/(pi*tau)) = cbrt(16*(5.1566×10⁶ N·mm)/(pi*(70 MPa))) = 72.12 mm"
    )


def test_a_us_variant_is_worked_in_us_units(shaft):
    solution = shaft.variant(1, "us").solution
    assert "lbf·in" in solution
    assert not any(unit in solution for unit in ("N·m", "Pa", " mm"))


def test_the_typeset_solution_has_mathematics_and_a_stress_diagram(shaft):
    tags = {
        element.tag.rpartition("}")[2]
        for element in ElementTree.fromstring(shaft.variant(1).solution_html).iter()
    }
    assert {"math", "mfrac", "mroot", "svg"} <= tags


def test_hints_take_one_step_each_and_hold_no_numbers_of_the_variant(shaft):
    hints = shaft.variant(1).hints_html
    assert len(hints) == 3
    assert hints == shaft.variant(2, "us").hints_html
