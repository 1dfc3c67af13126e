import pytest

from problems.files.compiling import compile_here

SYMBOLIC = """\
id: tube
title: Tube
type: symbolic
statement: Find the polar moment.
symbols:
  D: {meaning: outer diameter, kind: length, range: 40 to 200 mm}
  d: {meaning: bore, kind: length, range: 10 mm to 0.15 m}
require: [d < D]
ask:
  J:
    label: Polar moment
    kind: second_moment
    key: pi*(D^4 - d^4)/32
    wrong:
      I-for-J: pi*(D^4 - d^4)/64
derivation:
  - why: Take the bore from the full circle.
    working: J = pi*D^4/32 - pi*d^4/32 = pi*(D^4 - d^4)/32
"""

CHOICE = """\
id: where
title: Where
type: choice
statement: Where is the stress greatest?
right:
  - {text: At the surface, why: It is strained most.}
wrong:
  - {text: At the centre, why: It is not strained.}
  - {text: At half radius, why: It rises further.}
  - {text: Everywhere alike, why: It varies.}
"""


def editor(source):
    def compile_edited(*edits):
        text = source
        for old, new in edits:
            assert old in text
            text = text.replace(old, new)
        return compile_here(text)

    return compile_edited


@pytest.fixture
def symbolic():
    """Compiles a small symbolic question, after replacing each (old, new) in its file."""
    return editor(SYMBOLIC)


@pytest.fixture
def choice():
    return editor(CHOICE)
