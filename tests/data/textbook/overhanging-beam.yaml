id: overhanging-beam
title: A beam with an overhang
topic: shear-and-moment
difficulty: medium
statement: |
  A beam rests on supports A and B, {L=} apart, and overhangs B. Distances are measured from A. It carries a uniform
  load {w=} from {a=} to {b=}, a load {P_1=} at {x_1=}, and a load {P_2=} at the tip of the overhang, {x_2=}.
  Find the reactions and the greatest sagging moment.
givens:
  L: {kind: length, si: 6 to 9 m by 0.5, us: 20 to 30 ft by 1}
  w: {kind: force_per_length, si: 5 to 25 kN/m by 1, us: 0.4 to 1.8 kip/ft by 0.1}
  a: {kind: length, si: 0.5 to 2 m by 0.5, us: 2 to 6 ft by 1}
  b: {kind: length, si: 3.5 to 5.5 m by 0.5, us: 12 to 18 ft by 1}
  P_1: {kind: force, si: 10 to 50 kN by 2, us: 2 to 12 kip by 0.5}
  x_1: {kind: length, si: 2 to 5.5 m by 0.5, us: 7 to 18 ft by 1}
  P_2: {kind: force, si: 5 to 20 kN by 1, us: 1 to 5 kip by 0.5}
  x_2: {kind: length, si: 7 to 12 m by 0.5, us: 23 to 40 ft by 1}
require: [1.1 L <= x_2 <= 1.4 L]
steps:
  - find: R_B
    kind: force
    title: Reaction at B
    why: Take moments about A. The uniform load acts as its total at its middle.
    equation: R_B L = w(b - a)(a + b)/2 + P_1 x_1 + P_2 x_2
    mistakes: {overhang-arm: R_B L = w(b - a)(a + b)/2 + P_1 x_1 + P_2 (x_2 - L)}
  - find: R_A
    kind: force
    signed: true
    title: Reaction at A
    why: The vertical forces balance.
    equation: R_A + R_B = w(b - a) + P_1 + P_2
  - find: M_max
    kind: moment
    title: Greatest sagging moment
    why: The moment peaks where the shear force changes sign.
    equation: M_max = greatest(R_A x - w<x - a>^2/2 + w<x - b>^2/2 - P_1<x - x_1>, x, 0, L)
mistakes:
  overhang-arm: {label: measured the tip load's arm from B, message: This is what you get by measuring one lever arm from B while taking moments about A.}
ask:
  R_A: {label: Reaction at A, positive: up}
  R_B: {label: Reaction at B, positive: up}
  M_max: Greatest sagging moment
examples:
  - givens: {L: 8 m, w: 10 kN/m, a: 1 m, b: 5 m, P_1: 20 kN, x_1: 5.5 m, P_2: 10 kN, x_2: 10 m}
    answers: {R_A: 28.75 kN, R_B: 41.25 kN, M_max: 70.08 kN*m}
