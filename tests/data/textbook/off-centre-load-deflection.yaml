id: off-centre-load-deflection
title: Deflection under an off-centre load
topic: deflection
difficulty: medium
statement: |
  A simply supported beam AB of span {L=} carries a load {P=} at {a=} from A. It has {E=} and {I=}. Find the sizes of
  the slope at A, the deflection under the load and the greatest deflection.
givens:
  P: {kind: force, si: 10 to 60 kN by 1, us: 2 to 14 kip by 0.5, reversible: true}
  L: {kind: length, si: 4 to 8 m by 0.5, us: 14 to 26 ft by 1}
  a: {kind: length, si: 1 to 7 m by 0.25, us: 3 to 23 ft by 1}
  E: {kind: stress, si: [200, 210 GPa], us: [29000, 30000 ksi]}
  I: {kind: second_moment, si: 40e6 to 160e6 mm^4 by 5e6, us: 100 to 400 in^4 by 10}
require:
  - 0.15 L <= a <= 0.4 L or 0.6 L <= a <= 0.85 L
  - delta_max <= L/200
steps:
  - {find: R_A, kind: force, title: Reaction at A, why: Take moments about B., equation: R_A L = P(L - a)}
  - find: theta_A
    kind: angle
    title: Slope at A
    why: Integrate the Macaulay moment twice. The deflection is zero at both supports, which fixes the slope at A.
    equation: EI theta_A L - R_A L^3/6 + P(L - a)^3/6 = 0
    unit: rad
  - find: delta_P
    kind: length
    title: Deflection under the load
    why: Put $x = a$ in the deflection curve, where the bracket is still zero.
    equation: EI delta_P = EI theta_A a - R_A a^3/6
  - find: delta_max
    kind: length
    title: Greatest deflection
    why: It occurs where the slope is zero, in the longer part of the span.
    equation: delta_max = greatest(theta_A x - R_A x^3/(6EI) + P<x - a>^3/(6EI), x, 0, L)
    mistakes: {central-formula: delta_max = PL^3/(48EI)}
mistakes:
  central-formula: {label: used the formula for a central load, message: This is what you get with the load at midspan.}
ask:
  theta_A: Slope at A
  delta_P: Deflection under the load
  delta_max: Greatest deflection
examples:
  - givens: {P: 30 kN, L: 6 m, a: 2 m, E: 200 GPa, I: 80e6 mm^4}
    answers: {theta_A: 0.004167 rad, delta_P: 6.667 mm, delta_max: 7.258 mm}
