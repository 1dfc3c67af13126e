id: shaft-diameter-from-power
title: Sizing a shaft for power
topic: shafts
difficulty: medium
tags: [solid shaft, power, shear stress, design]
statement: |
  A solid {material} shaft transmits {P=} at {N=}. In each revolution the greatest torque is {peak} times
  the mean, and the shear stress may not exceed {tau=}. Find the greatest torque, and the smallest diameter
  that will do, without rounding it to a stock size.
materials:
  material: [steel, stainless-steel]
givens:
  P: {kind: power, si: 20 to 400 kW by 5, us: 25 to 500 hp by 5}
  N: {kind: speed, range: 80 to 900 rpm by 10}
  tau: {kind: stress, from: material.tau}
  peak: {kind: ratio, range: 1.1 to 1.6 by 0.05}
steps:
  - {find: T_mean, title: Mean torque, law: power, with: {T: T_mean}}
  - {find: T_max, law: peak-torque}
  - {find: D, law: solid-shaft-stress, with: {T: T_max}}
require: [25 mm <= D <= 250 mm]
ask:
  T_max: Greatest torque
  D: Smallest diameter
figure:
  type: shaft
  diameter: D
  torque: T_max
  section: true
  notes: [P, N]
examples:
  - {givens: {P: 85 kW, N: 200 rpm, tau: 50 MPa, peak: 1}, answers: {T_max: 4.058451 kN*m, D: 74.4938 mm}}
  - {givens: {P: 375 kW, N: 150 rpm, tau: 65 MPa, peak: 1}, answers: {T_max: 23.87324 kN*m, D: 12.32129 cm}}
  - {givens: {P: 112.5 kW, N: 250 rpm, tau: 70 MPa, peak: 1.2}, answers: {T_max: 5.15662 kN*m, D: 7.212388 cm}}
