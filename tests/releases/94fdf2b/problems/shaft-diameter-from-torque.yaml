id: shaft-diameter-from-torque
title: Sizing a shaft for torque
topic: shafts
difficulty: easy
tags: [solid shaft, shear stress, design]
statement: |
  A solid {material} shaft is to carry a steady torque {T=}. The shear stress may not exceed {tau=}.
  Find the smallest diameter that will do, without rounding it to a stock size.
materials:
  material: [steel, stainless-steel, bronze, aluminium]
givens:
  T: {kind: torque, si: 0.5 to 40 kN*m by 0.5, us: 400 to 9000 lbf*ft by 100}
  tau: {kind: stress, from: material.tau}
steps:
  - {find: D, law: solid-shaft-stress}
ask:
  D: Smallest diameter
figure:
  type: shaft
  diameter: D
  torque: T
  section: true
examples:
  - {givens: {T: 25 kN*m, tau: 60 MPa}, answers: {D: 128.5049 mm}}
  - givens: {T: 4000 N*m, tau: 45 MPa}
    answers: {D: 76.78432 mm}
    note: The source has 16.49 mm, which these data cannot give.
