id: hollow-replaces-solid
title: Replacing a solid shaft with a tube
topic: shafts
difficulty: medium
tags: [hollow shaft, solid shaft, design, section properties]
statement: |
  A solid {material} shaft of diameter {D_solid=} is to be replaced by a hollow one of the same material and length,
  with a bore {ratio} times its outer diameter. Both are to carry the same torque at the same greatest shear stress.

  Find the outer diameter and the bore of the hollow shaft, without rounding to stock sizes. Then find the weight of
  the solid shaft divided by that of the hollow one, and the weight saved, as a percentage of the solid shaft's weight.
materials:
  material: [steel, stainless-steel, bronze, aluminium]
givens:
  D_solid: {kind: length, si: 40 to 150 mm by 5, us: 1.5 to 6 in by 0.25}
  ratio: {kind: ratio, range: 0.5 to 0.84 by 0.02}
steps:
  - {find: D, law: equal-strength-tube, with: {d: ratio*D}}
  - {find: d, kind: length, equation: d = ratio*D, title: Bore, why: The bore is a fixed share of the outer diameter.}
  - {find: weight_ratio, law: solid-to-tube-weight}
  - {find: saving, law: weight-saved}
ask:
  D: Outer diameter
  d: Bore
  weight_ratio: Solid weight over hollow weight
  saving: Weight saved
figure:
  type: sections
  sections:
    - {diameter: D_solid}
    - {diameter: D, bore: d = ratio*D}
examples:
  - givens: {D_solid: 50 mm, ratio: 0.5}
    answers: {D: 51.0873 mm, d: 25.54365 mm, saving: 21.70265 %, weight_ratio: 1.277182}
  - givens: {D_solid: 100 mm, ratio: 0.7}
    answers: {D: 109.5842 mm, d: 76.70892 mm, saving: 38.75567 %, weight_ratio: 1.632804}
  - givens: {D_solid: 122.9 mm, ratio: 0.666667}
    answers: {D: 132.2541 mm, d: 88.16945 mm, saving: 35.66583 %, weight_ratio: 1.554384}
