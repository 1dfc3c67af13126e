id: propped-cantilever-contraflexure
title: A propped cantilever and its point of contraflexure
topic: deflection
difficulty: hard
statement: |
  A uniform beam of length {L=} is built in at A and rests on a rigid prop at B. It carries {w=} over its whole length, and
  a load {P=} at midspan. Find the prop's reaction, in symbols and as a number, the moment at the wall, and the distance
  from A to the point of contraflexure.
givens:
  L: {kind: length, si: 3 to 9 m by 0.25, us: 10 to 30 ft by 1}
  w: {kind: force_per_length, si: 4 to 24 kN/m by 1, us: 300 to 1600 lbf/ft by 50}
  P: {kind: force, si: 10 to 70 kN by 2, us: 2 to 16 kip by 0.5}
steps:
  - find: R_B
    kind: force
    title: Compatibility at the prop
    why: Without the prop, the tip would drop. The prop's force lifts it by just as much.
    equation: \frac{R_B L^3}{3} = \frac{w L^4}{8} + \frac{5 P L^3}{48}
    mistakes: {as-simple-span: R_B = wL/2 + P/2}
  - find: M_A
    kind: moment
    signed: true
    title: Moment at the wall
    why: Take moments about A of the forces on the beam, with sagging positive.
    equation: M_A = R_B L - wL^2/2 - PL/2
  - {find: R_A, kind: force, title: Reaction at the wall, why: The vertical forces balance., equation: R_A = wL + P - R_B}
  - find: x_0
    kind: length
    title: Point of contraflexure
    why: It is where the bending moment changes from hogging to sagging.
    equation: x_0 = where_zero(M_A + R_A x - wx^2/2 - P<x - L/2>, x, 0, L)
mistakes:
  as-simple-span: {label: treated the beam as simply supported, message: This is what you get if the wall takes no moment.}
ask:
  in_symbols:
    label: Reaction at the prop, in symbols
    for: R_B
    key: 3wL/8 + 5P/16
    wrong: {as-simple-span: wL/2 + P/2}
  R_B: Reaction at the prop
  M_A: {label: Moment at the wall, positive: sagging}
  x_0: Distance from A to the point of contraflexure
examples:
  - givens: {L: 6 m, w: 10 kN/m, P: 32 kN}
    answers: {R_B: 32.5 kN, M_A: -81 kN*m, x_0: 1.568 m}
