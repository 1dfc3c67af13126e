id: stepped-bar-governs
title: Which length governs?
statement: |
  A stepped bar, fixed at A, is pulled at B by {P_1=} and at its free end C by {P_2=}. AB has the area {A_1=} and
  BC has {A_2=}. The allowable stress is {sigma_a=}.
givens:
  P_1: {kind: force, si: 5 to 40 kN by 1, us: 1 to 9 kip by 0.25}
  P_2: {kind: force, si: 10 to 60 kN by 1, us: 2 to 14 kip by 0.25}
  A_1: {kind: area, si: 400 to 900 mm^2 by 20, us: 0.6 to 1.4 in^2 by 0.05}
  A_2: {kind: area, si: 200 to 500 mm^2 by 10, us: 0.3 to 0.8 in^2 by 0.02}
  sigma_a: {kind: stress, si: 110 MPa, us: 16 ksi}
steps:
  - find: sigma_1
    kind: stress
    equation: sigma_1 = (P_1 + P_2)/A_1
    mistakes: {one-load: sigma_1 = P_1/A_1}
  - {find: sigma_2, kind: stress, equation: sigma_2 = P_2/A_2}
mistakes:
  one-load: {label: left out a load, message: AB carries every load beyond it.}
ask:
  sigma_1: {label: Stress in AB, weight: 3}
  sigma_2: {label: Stress in BC, weight: 2}
  governs:
    label: Which length governs?
    options:
      - {text: AB, when: sigma_1 > sigma_2, why: It has the greater stress.}
      - {text: BC, when: otherwise, why: It has the greater stress.}
      - {text: Neither, why: The stresses are not equal.}
  is_safe:
    label: Is the bar safe?
    options:
      - {text: "Yes", when: [sigma_1 <= sigma_a, sigma_2 <= sigma_a]}
      - {text: "No", when: otherwise}
  formula:
    label: The stress in AB, in symbols
    for: sigma_1
    key: (P_1 + P_2)/A_1
    wrong: {one-load: P_1/A_1}
  action:
    label: What kind of stress is it?
    weight: 2
    options:
      - {text: Normal stress, right: true, why: The force is along the axis.}
      - {text: Shear stress, why: No force acts across the axis.}
      - {text: Bearing stress, why: No two bodies press together.}
