id: ramp-load-greatest-moment
title: Greatest moment under a ramp load
topic: shear-and-moment
statement: |
  A simple span AB of {L=} carries a uniform load {w_0=}, and on top of it a load that rises in a straight line from
  nothing at A to {w=} at B. Find the reaction at A, and the place and size of the greatest bending moment.
givens:
  L: {kind: length, si: 4 to 10 m by 0.25, us: 12 to 32 ft by 1}
  w_0: {kind: force_per_length, si: 1 to 5 kN/m by 0.5, us: 100 to 350 lbf/ft by 25}
  w: {kind: force_per_length, si: 12 to 40 kN/m by 1, us: 800 to 2800 lbf/ft by 100}
steps:
  - {find: R_A, kind: force, title: Reaction at A, why: Take moments about B., equation: R_A L = w_0 L^2/2 + (wL/2)(L/3), mistakes: {wrong-third: R_A L = w_0 L^2/2 + (wL/2)(2L/3)}}
  - find: x
    kind: length
    title: Zero shear
    why: The moment is greatest where the shear force is zero.
    equation: R_A - w_0 x - \frac{w x^2}{2L} = 0
    mistakes: {midspan-assumed: x = L/2}
  - {find: M_max, kind: moment, title: Greatest moment, why: Take moments of everything left of that section., equation: M_max = R_A x - w_0 x^2/2 - w x^3/(6L)}
mistakes:
  wrong-third: {label: put the triangle's resultant at the wrong third, message: The resultant of a triangular load lies nearer its heavy end.}
  midspan-assumed: {label: took the greatest moment at midspan, message: The load is not symmetric. Find where the shear is zero.}
ask:
  R_A: Reaction at A
  x: Distance from A to the greatest moment
  M_max: Greatest moment
  formula:
    label: The reaction at A, in symbols
    for: R_A
    key: \frac{w_0 L}{2} + \frac{wL}{6}
    wrong: {wrong-third: w_0 L/2 + wL/3}
examples:
  - givens: {L: 6 m, w_0: 2 kN/m, w: 24 kN/m}
    answers: {R_A: 30 kN, x: 3.405 m, M_max: 64.24 kN*m}
