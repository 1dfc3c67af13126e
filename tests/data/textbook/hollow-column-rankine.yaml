id: hollow-column-rankine
title: A hollow column by Rankine's formula
topic: columns
difficulty: medium
statement: |
  A hollow cast-iron column has an outer diameter {D=}, a bore {d=} and a length {L=}. It is {ends}. Take the crushing
  stress as {sigma_c=} and Rankine's constant as {a=}. Find the safe load for a safety factor {n=}.
cases:
  ends:
    pinned: {text: pinned at both ends, K: 1}
    fixed: {text: fixed at both ends, K: 0.5}
    propped: {text: fixed at one end and pinned at the other, K: 0.7}
    flagpole: {text: fixed at its foot and free at its top, K: 2}
givens:
  D: {kind: length, si: 150 to 300 mm by 10, us: 6 to 12 in by 0.5}
  d: {kind: length, si: 100 to 250 mm by 10, us: 4 to 10 in by 0.5}
  L: {kind: length, si: 3 to 7 m by 0.25, us: 10 to 23 ft by 1}
  K: {kind: ratio, from: ends.K}
  sigma_c: {kind: stress, si: 520 to 580 MPa by 10, us: 75 to 85 ksi by 1}
  a: {kind: ratio, range: 1/1600}
  n: {kind: ratio, range: 3 to 5 by 0.5}
require: [0.65 <= d/D <= 0.87]
steps:
  - {find: A, kind: area, title: Area, why: Take the bore from the full circle., equation: A = π(D² - d²)/4}
  - {find: k, kind: length, title: Radius of gyration, why: 'It is $sqrt(I/A)$, which simplifies for a tube.', equation: k = √(D² + d²)/4}
  - find: L_e
    kind: length
    title: Effective length
    why: The end conditions set the length of the equivalent pin-ended column.
    equation: L_e = KL
    mistakes: {ends-ignored: L_e = L}
  - find: P_R
    kind: force
    title: Rankine load
    why: Rankine's formula reduces the crushing load as the column gets more slender.
    equation: P_R = \frac{\sigma_c A}{1 + a (L_e/k)^2}
  - {find: P, kind: force, title: Safe load, why: Divide the failure load by the safety factor., equation: P = P_R/n}
mistakes:
  ends-ignored: {label: ignored the end conditions, message: This is what you get with the actual length. Allow for how the ends are held.}
ask:
  P: Safe load
examples:
  - givens: {D: 200 mm, d: 150 mm, L: 5 m, K: 0.5, sigma_c: 550 MPa, a: 1/1600, n: 4}
    answers: {P: 944.9 kN}
