id: spiral-spring
title: Winding a flat spiral spring
topic: leaf-and-spiral-springs
difficulty: medium
tags: [spiral spring, bending stress, strain energy]
statement: |
  A flat spiral spring is made from a {material} strip ({E=}) of width {b=}, thickness {t=} and length {L=}. Its
  inner end is fixed to a spindle, and its outer end is pinned. The spindle is wound until the greatest bending
  stress in the strip is {sigma=}. The coils do not touch, so with the pinned end the greatest bending moment is
  $2*T$ and the spindle turns through $theta = 1.25*T*L/(E*I)$.

  Find the torque $T$ on the spindle, the angle through which it has been wound, the strain energy stored, and
  the number of turns given to the spindle (do not round it to a whole number).
materials:
  material: [spring-steel, stainless-spring-steel, phosphor-bronze]
givens:
  b: {kind: length, si: 6 to 25 mm by 1, us: 0.25 to 1 in by 0.125}
  t: {kind: length, si: 0.25 to 0.9 mm by 0.05, us: 0.01 to 0.036 in by 0.002}
  L: {kind: length, si: 1.5 to 5 m by 0.25, us: 5 to 16 ft by 0.5}
  sigma: {kind: stress, from: material.sigma}
  E: {kind: stress, from: material.E}
steps:
  - {find: T, title: Torque at the stress limit, law: spiral-spring-stress, unit: {si: N*mm, us: lbf*in}}
  - {find: I, law: strip-second-moment}
  - {find: theta, law: spiral-spring-angle, unit: rad}
  - {find: U, law: wound-spring-energy, with: {M: T, phi: theta}}
  - {find: turns, law: angle-in-turns}
require:
  - 12 <= b/t <= 60
  - 1.5 <= turns <= 10
ask:
  T: Torque on the spindle
  theta: Angle of winding
  U: Strain energy stored
  turns: Number of turns
figure:
  type: spiral-spring
  length: L
  width: b
  thickness: t
  torque: T
examples:
  - givens: {b: 6 mm, t: 0.25 mm, L: 2.5 m, sigma: 800 MPa, E: 208 GPa}
    answers: {T: 25 N*mm, theta: 48.07692 rad, U: 600.9615 N*mm, turns: 7.65168}
