id: sleeved-shaft-equal-share
title: A sleeve that takes half the torque
topic: compound-shafts
difficulty: hard
tags: [sleeve, statically indeterminate, shear stress, twist, design]
statement: |
  A solid {rod} rod ({G_1=}) of diameter {d=} is bonded inside a {sleeve} sleeve ({G_2=}) along its whole
  length {L=}. The shaft that they make is fixed at one end and carries a torque {T=} at the other.

  Find the outer diameter of the sleeve for which rod and sleeve each carry half the torque. For that diameter,
  find the greatest shear stress in each, and the angle through which the free end twists.
materials:
  rod: [steel, stainless-steel]
  sleeve: [bronze, brass, aluminium]
givens:
  d: {kind: length, si: 40 to 80 mm by 2, us: 1.5 to 3.25 in by 0.125}
  T: {kind: torque, si: 1 to 8 kN*m by 0.2, us: 800 to 6000 lbf*ft by 100}
  L: {kind: length, si: 0.8 to 3 m by 0.1, us: 3 to 10 ft by 0.5}
  G_1: {kind: stress, from: rod.G}
  G_2: {kind: stress, from: sleeve.G}
steps:
  - find: T_half
    title: Torque in each part
    why: Rod and sleeve resist the torque together, and are to share it equally.
    kind: torque
    equation: T_half = T/2
    mistakes: {parallel-as-series: T_half = T}
  - {find: J_1, title: Polar moment of the rod, law: solid-polar-moment, with: {J: J_1, D: d}}
  - find: J_2
    title: Polar moment that the sleeve needs
    why: The bond makes rod and sleeve twist through the same angle, so equal torques call for equal rigidities.
    law: common-twist
    with: {T_1: T_half, T_2: T_half, L_1: L, L_2: L}
    ignore: [shared-without-length, shares-swapped]
    mistakes: {ratio-upside-down: J_2 = J_1*G_2/G_1}
  - {find: D, title: Outer diameter of the sleeve, law: hollow-polar-moment, with: {J: J_2}}
  - {find: tau_1, title: Stress in the rod, law: solid-shaft-stress, with: {tau: tau_1, T: T_half, D: d}}
  - {find: tau_2, title: Stress in the sleeve, law: hollow-shaft-stress, with: {tau: tau_2, T: T_half}}
  - {find: theta, title: Common twist, why: Both parts twist alike; take the rod., law: twist, with: {T: T_half, G: G_1, J: J_1}}
require: [20 MPa <= tau_1 <= rod.tau_limit, tau_2 <= sleeve.tau_limit, theta <= 8 deg]
ask:
  D: Outer diameter of the sleeve
  tau_1: Greatest shear stress in the rod
  tau_2: Greatest shear stress in the sleeve
  theta: Angle of twist
diagram:
  type: stress
  layers: [{outer: d, stress: tau_1}, {inner: d, outer: D, stress: tau_2}]
figure:
  type: shaft
  diameter: D
  core: d
  length: L
  fixed: left
  torque: T
  section: true
  notes: [G_1, G_2]
examples:
  - givens: {d: 60 mm, T: 1000 N*m, L: 4 m, G_1: 84 GPa, G_2: 42 GPa}
    answers: {D: 78.96444 mm, tau_1: 11.78926 MPa, tau_2: 7.757766 MPa, theta: 1.072182 deg}
