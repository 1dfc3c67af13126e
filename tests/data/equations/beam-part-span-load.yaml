id: beam-part-span-load
title: A beam with a part-span load
statement: |
  A simple span of {L=} carries {w=} from A to {a=}, and {P=} at {x_P=} from A.
givens:
  L: {kind: length, si: 6 to 10 m by 0.5, us: 20 to 32 ft by 1}
  w: {kind: force_per_length, si: 4 to 30 kN/m by 1, us: 0.3 to 2 kip/ft by 0.1}
  a: {kind: length, si: 2 to 4 m by 0.25, us: 6 to 13 ft by 1}
  P: {kind: force, si: 5 to 60 kN by 1, us: 1 to 14 kip by 0.5}
  x_P: {kind: length, si: 4.25 to 5.5 m by 0.25, us: 14 to 18 ft by 1}
steps:
  - find: R_B
    equation: R_B L = wa^2/2 + P x_P
  - find: R_A
    equation: R_A + R_B = wa + P
  - find: M_max
    kind: moment
    equation: M_max = greatest(R_A x - w x^2/2 + w<x - a>^2/2 - P<x - x_P>, x, 0, L)
    mistakes:
      load-runs-on: M_max = greatest(R_A x - w x^2/2 - P<x - x_P>, x, 0, L)
  - find: x_max
    equation: x_max = where_zero(R_A - wx + w<x - a> - P<x - x_P>^0, x, 0, L)
mistakes:
  load-runs-on: {label: let the load run on to B, message: The distributed load stops short of B.}
ask: {R_A: Reaction at A, R_B: Reaction at B, M_max: Greatest moment, x_max: Where it is}
