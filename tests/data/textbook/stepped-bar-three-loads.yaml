id: stepped-bar-three-loads
title: A stepped bar with three loads
topic: axial-load
statement: |
  A round bar ABCD ({E=}) is fixed at A. It carries axial loads {P_B=}, {P_C=} and {P_D=}, positive away from the wall.

  | Length | Diameter | Long |
  |---|---|---|
  | AB | {d_1=} | {L_1=} |
  | BC | {d_2=} | {L_2=} |
  | CD | {d_3=} | {L_3=} |

  Find the change in its length.
givens:
  P_B: {kind: force, si: 10 to 60 kN by 5, us: 2 to 14 kip by 1, either_sign: true}
  P_C: {kind: force, si: 10 to 50 kN by 5, us: 2 to 12 kip by 1, either_sign: true}
  P_D: {kind: force, si: 10 to 40 kN by 5, us: 2 to 9 kip by 1, either_sign: true}
  d_1: {kind: length, si: 40 to 50 mm by 2, us: 1.5 to 2 in by 0.125}
  d_2: {kind: length, si: 30 to 38 mm by 2, us: 1.125 to 1.375 in by 0.125}
  d_3: {kind: length, si: 20 to 28 mm by 2, us: 0.75 to 1 in by 0.125}
  L_1: {kind: length, si: 400 to 900 mm by 50, us: 16 to 36 in by 2}
  L_2: {kind: length, si: 300 to 800 mm by 50, us: 12 to 32 in by 2}
  L_3: {kind: length, si: 200 to 600 mm by 50, us: 8 to 24 in by 2}
  E: {kind: stress, si: [70, 105, 200 GPa], us: [10000, 15000, 29000 ksi]}
steps:
  - {find: N_2, kind: force, signed: true, title: Force in BC, why: Cut BC and keep the free end., equation: N_2 = P_C + P_D, mistakes: {applied-load-used: N_2 = P_C}}
  - {find: N_1, kind: force, signed: true, title: Force in AB, why: Cut AB and keep the free end., equation: N_1 = P_B + N_2, mistakes: {applied-load-used: N_1 = P_B}}
  - find: delta
    kind: length
    signed: true
    title: Change of length
    why: Add $NL/(AE)$ for the three lengths, with signs.
    equation: \delta = \frac{4}{\pi E}\left(\frac{N_1 L_1}{d_1^2} + \frac{N_2 L_2}{d_2^2} + \frac{P_D L_3}{d_3^2}\right)
mistakes:
  applied-load-used: {label: used an applied load as the internal force, message: This is what you get with an applied load in place of the internal force.}
figure:
  type: shaft
  fixed: left
  segments: [{length: L_1, diameter: d_1}, {length: L_2, diameter: d_2}, {length: L_3, diameter: d_3}]
  forces: {B: P_B, C: P_C, D: P_D}
ask:
  delta: {label: Change of length, positive: extension}
examples:
  - givens: {P_B: 40 kN, P_C: -50 kN, P_D: 20 kN, d_1: 40 mm, d_2: 30 mm, d_3: 20 mm, L_1: 600 mm, L_2: 500 mm, L_3: 400 mm, E: 200 GPa}
    answers: {delta: 0.04509 mm}
