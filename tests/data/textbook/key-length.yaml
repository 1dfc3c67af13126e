id: key-length
title: Length of a key
topic: shaft-design
statement: |
  A shaft of diameter {D=} passes {P=} at {N=} to a pulley through a key of width {b=} and height {h=}. The key may take
  {tau=} in shear, and {sigma=} in crushing over half its height. Find the torque, and the length that each limit needs.
givens:
  P: {kind: power, si: 15 to 75 kW by 1, us: 20 to 100 hp by 2}
  N: {kind: speed, range: 300 to 900 rpm by 20}
  D: {kind: length, si: 40 to 70 mm by 5, us: 1.5 to 2.75 in by 0.25}
  b: {kind: length, equals: D/4, round_to: {si: 2 mm, us: 0.0625 in}}
  h: {kind: length, equals: D/6, round_to: {si: 1 mm, us: 0.0625 in}}
  tau: {kind: stress, si: 40 to 60 MPa by 2, us: 6 to 9 ksi by 0.5}
  sigma: {kind: stress, si: 90 to 140 MPa by 5, us: 13 to 20 ksi by 1}
steps:
  - {find: T, law: power}
  - {find: F, kind: force, title: Force on the key, why: The key acts at the surface of the shaft., equation: T = FD/2, mistakes: {diameter-for-radius: D}}
  - {find: L_shear, kind: length, title: Shear, why: The key shears across its width., equation: F = tau b L_shear}
  - find: L_crush
    kind: length
    title: Crushing
    why: Half the height bears on the hub.
    equation: F = sigma (h/2) L_crush
    mistakes: {whole-height: F = sigma h L_crush}
require: [0.5 D <= L_crush <= 2.5 D]
mistakes:
  whole-height: {label: crushed the key over its whole height, message: This is what you get if the whole height of the key bears.}
ask:
  T: Torque
  L_shear: Length needed in shear
  L_crush: Length needed in crushing
examples:
  - givens: {P: 40 kW, N: 400 rpm, D: 50 mm, b: 12 mm, h: 8 mm, tau: 50 MPa, sigma: 110 MPa}
    answers: {T: 954.9 N*m, L_shear: 63.66 mm, L_crush: 86.81 mm}
