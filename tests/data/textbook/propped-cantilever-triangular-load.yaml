id: propped-cantilever-triangular-load
title: A propped cantilever under a triangular load
topic: deflection
statement: |
  A uniform cantilever of length {L=} rests on a rigid prop at its tip. Its load falls in a straight line from {w=} at the
  wall to nothing at the prop. Find both reactions and the size of the moment at the wall.
givens:
  w: {kind: force_per_length, si: 6 to 48 kN/m by 1, us: 0.4 to 3.2 kip/ft by 0.1}
  L: {kind: length, si: 3 to 8 m by 0.25, us: 10 to 26 ft by 1}
steps:
  - find: R
    kind: force
    title: The prop
    why: The prop lifts the tip by as much as the load lowers it.
    equation: \frac{RL^3}{3EI} = \frac{wL^4}{30EI}
    mistakes:
      triangle-reversed: \frac{RL^3}{3EI} = \frac{11wL^4}{120EI}
  - {find: R_wall, kind: force, title: Vertical equilibrium, why: The whole load is the area of the triangle., equation: R + R_wall = wL/2}
  - {find: M_wall, kind: moment, title: Moments about the wall, why: The load acts a third of the span from the wall., equation: M_wall + RL = (wL/2)(L/3)}
mistakes:
  triangle-reversed: {label: turned the triangle round, message: This is what you get with the load greatest at the prop.}
ask:
  R: Reaction at the prop
  R_wall: Reaction at the wall
  M_wall: Moment at the wall
  formula: {label: The moment at the wall in symbols, for: M_wall, key: wL^2/15}
examples:
  - givens: {w: 20 kN/m, L: 6 m}
    answers: {R: 12 kN, R_wall: 48 kN, M_wall: 48 kN*m}
