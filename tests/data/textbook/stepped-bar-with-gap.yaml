id: stepped-bar-with-gap
title: A stepped bar that may reach a wall
topic: axial-load
difficulty: hard
statement: |
  A bar ABC ({E=}) is fixed at A. AB has {L_1=} and {A_1=}; BC has {L_2=} and {A_2=}. Unloaded, the end C is {s=} short
  of a rigid wall. A force {P=} is applied at B, towards that wall. Does the gap close? Find both reactions.
givens:
  E: {kind: stress, si: [69, 70, 72 GPa], us: [10000, 10500 ksi]}
  L_1: {kind: length, si: 400 to 900 mm by 50, us: 16 to 36 in by 2}
  L_2: {kind: length, si: 300 to 700 mm by 50, us: 12 to 28 in by 2}
  A_1: {kind: area, si: 500 to 900 mm^2 by 50, us: 0.8 to 1.4 in^2 by 0.1}
  A_2: {kind: area, si: 250 to 450 mm^2 by 25, us: 0.4 to 0.7 in^2 by 0.05}
  s: {kind: length, si: 0.3 to 1 mm by 0.05, us: 0.012 to 0.04 in by 0.002}
  P: {kind: force, si: 30 to 90 kN by 2, us: 7 to 20 kip by 0.5}
steps:
  - {find: delta_0, kind: length, title: Movement of C without the wall, why: 'Only AB is loaded, and BC moves with B.', equation: delta_0 = P L_1/(A_1 E)}
  - find: R_C
    kind: force
    title: Reaction at C
    branches:
      - when: delta_0 > s
        why: The gap closes. The wall's reaction shortens both lengths until C has moved just the width of the gap.
        equation: \delta_0 - \frac{R_C L_1}{A_1 E} - \frac{R_C L_2}{A_2 E} = s
        mistakes:
          no-gap: \delta_0 - \frac{R_C L_1}{A_1 E} - \frac{R_C L_2}{A_2 E} = 0
      - when: otherwise
        why: C never touches the wall.
        equation: R_C = 0
  - {find: R_A, kind: force, title: Reaction at A, why: The two reactions balance the load., equation: R_A + R_C = P}
mistakes:
  no-gap: {label: ignored the gap, message: This is what you get if C touches the wall from the start.}
ask:
  closes:
    label: Does the gap close?
    options:
      - {text: Yes, when: delta_0 > s}
      - {text: No, when: otherwise}
  R_C: Size of the reaction at C
  R_A: Size of the reaction at A
examples:
  - givens: {E: 70 GPa, L_1: 700 mm, L_2: 400 mm, A_1: 600 mm^2, A_2: 300 mm^2, s: 0.5 mm, P: 72 kN}
    answers: {R_A: 52.4 kN, R_C: 19.6 kN}
