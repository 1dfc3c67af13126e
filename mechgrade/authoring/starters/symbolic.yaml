id: my-formula
title: Extension of a round bar
type: symbolic
difficulty: easy

# Mathematics goes between dollar signs.
statement: |
  A solid round bar carries an axial pull $P$ and stays
  elastic. Write a formula for its extension.

# Formulas are compared at values from these ranges.
symbols:
  P: {meaning: axial force, kind: force, range: 5 to 80 kN}
  L: {meaning: length, kind: length, range: 0.3 to 2 m}
  D: {meaning: diameter, kind: length, range: 10 to 50 mm}
  E: {meaning: Young's modulus, kind: stress, range: 70 to 210 GPa}

ask:
  delta:
    label: Extension
    kind: length
    key: 4*P*L/(pi*D^2*E)
    # Wrong formulas to recognise, by mistake.
    wrong:
      diameter-for-radius: P*L/(pi*D^2*E)

derivation:
  - why: Find the area of the section.
    working: A = pi*D^2/4
  - why: The extension is the strain times the length.
    working: delta = P*L/(A*E) = 4*P*L/(pi*D^2*E)
