import pytest

import problems
from problems.files.compiling import compile_here


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("title: A shaft", "titel: A shaft", 2, "Did you mean title?"),
        ("title: A shaft", "title: A shaft\ntitle: Again", 3, "already on line 2"),
        ("title: A shaft", "title: A: shaft", 2, "holds a colon"),
        ("id: shaft", "id: my shaft", 1, "hyphens"),
        ("id: shaft", "id: shaft\ntype: essay", 2, "not a type of problem"),
        ("  N: ", "\tN: ", 6, "tab"),
        ("kind: power", "kind: powr", 5, "Did you mean power?"),
        ("400 kW by 5", "400 kN by 5", 5, "power"),
        ("20 to 400 kW by 5", "20 to 400 kW", 5, "20 to 400 kW by 5"),
        ("20 to 400 kW by 5", "20 to 400 by 5", 5, "unit"),
        ("20 to 400 kW by 5", "400 to 20 kW by 5", 5, "upwards"),
        ("400 kW by 5", "400 kW by 0.00001", 5, "at most 2000"),
        ("law: power", "law: powers", 10, "Did you mean power?"),
        ("{T: T_mean}", "{Q: T_mean}", 10, "no symbol Q"),
        ("{T: T_max}", "{T: T_maxx}", 12, "Did you mean T_max?"),
        ("{T: T_max}", "{T: P}", 12, "T is of kind torque, but P is of kind power"),
        (", with: {T: T_max}", "", 12, "needs a value for T"),
        ("law: peak-torque", "kind: torque, equation: T_max = peak*P", 11, "dimensions do not balance"),
        ("law: peak-torque", "equation: T_max = peak*T_mean", 11, "kind of T_max"),
        ("law: peak-torque", "kind: torque, equation: T_max = __import__('os')", 11, "cannot be used"),
        ("law: peak-torque", "law: peak-torque, mistakes: {oops: T_max = T_mean}", 11, "not a known mistake"),
        ("25 mm <= D", "25 MPa <= D", 13, "length"),
        ("25 mm <= D", "25 <= D", 13, "dimensions"),
        ("ask: {T_max:", "ask: {T_big:", 14, "No step finds T_big"),
        ("of {tau}.", "of {tau} gives {D}.", 3, "not a given"),
        ("of {tau}.", "that is secret.", 7, "never told tau"),
        ("of {tau}.", r"of {tau} and $\frac{a}$.", 3, "as in an equation"),
        ("of {tau}.", "of {tau} and $tau.", 3, "no partner"),
        ("title: A shaft", "title:", 2, "has no value"),
        ("tau: 70 MPa, ", "", 16, "lacks tau"),
    ],
)
def test_a_fault_has_its_line_and_a_way_out(edited, old, new, line, words):
    with pytest.raises(problems.InvalidProblem) as raised:
        edited(old, new)
    assert any(fault.line == line and words in str(fault) for fault in raised.value.faults), str(raised.value)


def test_an_energy_is_not_taken_for_a_torque(source, fault_of):
    text = source.replace("with: {T: T_mean}}", "with: {T: T_mean}, kind: energy}")
    assert "kind torque" in fault_of(compile_here, text).message


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").replace("  ", "\u00a0\u00a0").encode("utf-16-be"),
    ],
)
@pytest.mark.slow
def test_a_file_as_people_save_it_compiles_to_the_same(tmp_path, source, shaft, save):
    (tmp_path / "shaft.yaml").write_bytes(save(source))
    assert problems.load(tmp_path / "shaft.yaml").to_json() == shaft.to_json()


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "list of fields"),
        ("title: 30\N{DEGREE SIGN}".encode("cp1252"), "Save the file as UTF-8"),
        (b"a: \x01\x02", "control characters"),
        (b"a: " + b"[" * 100_000, "nested"),
        (b"a: &a [*a]", "nested"),
        (BOMB.encode(), "counting aliases"),
        (b"a: &a " + b"x" * 400_000 + b"\nb: [*a, *a]", "over 1 MB, counting aliases"),
        (b"a: &a " + b"x" * 400_000 + b"\nb: [{*a : 1}, {*a : 1}]", "over 1 MB, counting aliases"),
        (b"#" * 1_000_001, "1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_past_the_limits_is_refused(tmp_path, content, cause):
    (tmp_path / "bad.yaml").write_bytes(content)
    with pytest.raises(problems.InvalidProblem, match=cause):
        problems.load(tmp_path / "bad.yaml")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(problems.InvalidProblem, match=r"nothing\.yaml"):
        problems.load(tmp_path / "nothing.yaml")


def test_yaml_tags_and_words_stay_text(edited):
    assert edited("title: A shaft", "title: !!python/name:os.system no").title == "no"


def test_faults_come_back_from_the_compiling_process(source, fault_of):
    fault = fault_of(problems.loads, source.replace("law: power", "law: powers"))
    assert (fault.line, fault.suggestion) == (10, "Did you mean power?")


def test_compiling_is_killed_at_its_time_limit(source, fault_of):
    assert "longer than 0.01 seconds" in fault_of(problems.loads, source, time_limit=0.01).message


def test_a_compiled_form_from_a_newer_release_is_refused(shaft):
    with pytest.raises(problems.ProblemError, match="newer"):
        problems.from_json(shaft.to_json() | {"format": 2})
