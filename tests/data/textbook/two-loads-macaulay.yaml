id: two-loads-macaulay
title: Deflection under two loads
topic: deflection
statement: |
  A simple span AB of {L=} has {E=} and {I=}. It carries {P_1=} at {a=} and {P_2=} at {b=} from A. Use Macaulay's method
  to find the size of the slope at A, the deflection under $P_1$, and the greatest deflection.
givens:
  L: {kind: length, si: 6 to 9 m by 0.5, us: 20 to 30 ft by 1}
  a: {kind: length, si: 1 to 2.5 m by 0.25, us: 3 to 8 ft by 1}
  b: {kind: length, si: 3.5 to 5 m by 0.25, us: 12 to 17 ft by 1}
  P_1: {kind: force, si: 15 to 60 kN by 5, us: 3 to 14 kip by 1}
  P_2: {kind: force, si: 15 to 60 kN by 5, us: 3 to 14 kip by 1}
  E: {kind: stress, si: 200 GPa, us: 29000 ksi}
  I: {kind: second_moment, si: 120e6 to 300e6 mm^4 by 10e6, us: 300 to 700 in^4 by 20}
steps:
  - {find: R_A, kind: force, title: Reaction at A, why: Take moments about B., equation: R_A L = P_1(L - a) + P_2(L - b)}
  - find: theta_A
    kind: angle
    unit: rad
    title: Slope at A
    why: Integrate $EI y'' = -R_A x + P_1 \langle x - a \rangle + P_2 \langle x - b \rangle$ twice, with $y$ downward and $y = 0$ at both supports.
    equation: EI theta_A L - R_A L^3/6 + P_1(L - a)^3/6 + P_2(L - b)^3/6 = 0
  - find: delta_1
    kind: length
    title: Under the first load
    why: Both brackets are still zero at $x = a$.
    equation: EI delta_1 = EI theta_A a - R_A a^3/6
    mistakes: {negative-bracket-kept: EI delta_1 = EI theta_A a - R_A a^3/6 + P_2(a - b)^3/6}
  - find: delta_max
    kind: length
    title: Greatest deflection
    why: It lies where the slope is zero.
    equation: delta_max = greatest(theta_A x - (R_A x^3 - P_1<x - a>^3 - P_2<x - b>^3)/(6EI), x, 0, L)
mistakes:
  negative-bracket-kept: {label: kept a negative Macaulay bracket, message: A Macaulay bracket is zero while its contents are negative.}
ask:
  theta_A: Slope at A
  delta_1: Deflection under $P_1$
  delta_max: Greatest deflection
examples:
  - givens: {L: 8 m, a: 2 m, b: 5 m, P_1: 40 kN, P_2: 30 kN, E: 200 GPa, I: 200e6 mm^4}
    answers: {theta_A: 0.006078 rad, delta_1: 10.78 mm, delta_max: 14.65 mm}
