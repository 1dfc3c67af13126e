id: coupling-torque-capacity
title: Torque of a flanged coupling
topic: couplings
difficulty: easy
tags: [bolts, shear stress]
statement: |
  A flanged coupling has {n} {material} bolts of diameter {d=}, equally spaced on a circle of diameter {D=}.
  The bolts are in single shear, and their mean shear stress may not exceed {tau=}. Neglect friction between the flanges.
  Find the greatest torque that the coupling can transmit.
materials:
  material: [steel, stainless-steel]
givens:
  n: {kind: count, range: [4, 6, 8, 10, 12]}
  d: {kind: length, si: 10 to 24 mm by 2, us: 0.375 to 1 in by 0.125}
  D: {kind: length, si: 150 to 450 mm by 10, us: 6 to 18 in by 0.5}
  tau: {kind: stress, from: material.tau}
steps:
  - {find: A, title: Area of one bolt, law: circle-area}
  - {find: T, law: bolt-circle-torque, with: {n_i: n, tau_i: tau, D_i: D}, ignore: inner-circle-governs}
require: [D*sin(pi/n) >= 3*d, 8*d <= D <= 30*d]
ask:
  T: Greatest torque
figure:
  type: coupling
  bolt: d
  circles: [{bolts: n, diameter: D}]
  torque: T
examples:
  - givens: {n: 10, d: 20 mm, D: 400 mm, tau: 40 MPa}
    answers: {T: 25.13274 kN*m}
