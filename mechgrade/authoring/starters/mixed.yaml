id: my-mixed-problem
title: Is the tie strong enough?
topic: axial-load
difficulty: easy
tags: [axial load]

statement: |
  A round tie of diameter {d=} carries a pull {P=}.
  Its allowable stress is {sigma_a=}.

givens:
  P:
    kind: force
    si: 20 to 90 kN by 1
    us: 5 to 20 kip by 0.25
  d:
    kind: length
    si: 16 to 30 mm by 1
    us: 0.625 to 1.25 in by 0.0625
  sigma_a:
    kind: stress
    si: 120 to 160 MPa by 10
    us: 18 to 24 ksi by 1

steps:
  - find: sigma
    kind: stress
    title: Stress in the tie
    equation: sigma = 4*P/(pi*d^2)
    mistakes: {diameter-for-radius: d}

# A part with "options" is a choice, one with a "key" is
# a formula, and any other is a number.
ask:
  formula:
    label: The stress, in symbols
    for: sigma
    key: 4*P/(pi*d^2)
  sigma:
    label: The stress
    weight: 2
  is_safe:
    label: Is the tie strong enough?
    options:
      - {text: "Yes", when: sigma <= sigma_a}
      - {text: "No", when: otherwise}

examples:
  - givens: {P: 40 kN, d: 20 mm, sigma_a: 140 MPa}
    answers: {sigma: 127.3 MPa}
