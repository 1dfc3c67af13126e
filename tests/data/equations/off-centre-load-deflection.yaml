id: off-centre-load-deflection
title: An off-centre load
statement: A simple span of {L=} carries {P=} at {a=} from A. It has {E=} and {I=}.
givens:
  P: {kind: force, si: 10 to 60 kN by 1, us: 2 to 14 kip by 0.5}
  L: {kind: length, si: 5 to 8 m by 0.5, us: 16 to 26 ft by 1}
  a: {kind: length, si: 1 to 4 m by 0.25, us: 3 to 13 ft by 1}
  E: {kind: stress, si: 200 GPa, us: 29000 ksi}
  I: {kind: second_moment, si: 8000 to 30000 cm^4 by 500, us: 200 to 700 in^4 by 10}
steps:
  - find: R_A
    equation: R_A = \frac{P(L - a)}{L}
  - find: theta_A
    kind: angle
    equation: EI\theta_A L = \frac{R_A L^3}{6} - \frac{P(L - a)^3}{6}
  - find: delta_P
    equation: δ_P = θ_A a − R_A a³/(6EI)
  - find: delta_max
    equation: delta_max = greatest_size((R_A x^3 - P<x - a>^3)/(6EI) - theta_A x, x, 0, L)
  - find: x_max
    equation: x_max = where_least((R_A x^3 - P<x - a>^3)/(6EI) - theta_A x, x, 0, L)
ask: {theta_A: Slope at A, delta_P: Deflection under the load, delta_max: Greatest deflection}
