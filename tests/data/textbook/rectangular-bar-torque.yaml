id: rectangular-bar-torque
title: Torque on a rectangular bar
topic: further-torsion
difficulty: easy
statement: |
  A solid bar has a rectangular section with sides {a=} and {b=}. The shear stress may not exceed {tau=}.
  The greatest stress is $tau = T/(c a b^2)$. Interpolate for $c$ in the table, and find the greatest torque.

  {coefficients}
tables:
  coefficients:
    columns: {q: {kind: ratio, label: $a/b$}, c: ratio}
    rows: [[1, 0.208], [1.2, 0.219], [1.5, 0.231], [2, 0.246], [2.5, 0.258], [3, 0.267], [4, 0.282], [5, 0.292], [7, 0.303], [10, 0.312]]
givens:
  a: {kind: length, si: 30 to 120 mm by 2, us: 1.25 to 5 in by 0.125}
  b: {kind: length, si: 16 to 50 mm by 2, us: 0.625 to 2 in by 0.125}
  tau: {kind: stress, si: 40 to 90 MPa by 5, us: 6 to 13 ksi by 0.5}
require: [1.1 <= a/b <= 5]
steps:
  - find: c
    title: Coefficient
    why: The coefficient depends only on the ratio of the longer side to the shorter.
    table: coefficients
    interpolate: {q: a/b}
  - find: T
    kind: torque
    title: Greatest torque
    why: The stress is greatest at the middle of each long side.
    equation: tau = T/(c a b^2)
    mistakes: {sides-swapped: tau = T/(c b a^2)}
mistakes:
  sides-swapped: {label: squared the longer side, message: This is what you get by squaring the longer side. Check which side is which.}
ask:
  c: Coefficient
  T: Greatest torque
examples:
  - givens: {a: 54 mm, b: 24 mm, tau: 60 MPa}
    answers: {T: 470.3 N*m}
