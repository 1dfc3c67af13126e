id: nailed-tee-spacing
title: Nail spacing in a timber tee
topic: transverse-shear
statement: |
  A plank {b=} wide and {t=} thick is nailed flat on the edge of a second plank of the same size, to make a tee. The beam
  carries a shear force {V=}. One row of {nail} nails is used, with the safe load in the table. Find the shear flow at the
  joint and the greatest spacing, and round that down to a multiple of {u}.

  {nails}
tables:
  nails:
    columns: {name: text, F: {kind: force, si: N, us: lbf, label: Safe load}}
    si: [[light, 600], [medium, 850], [heavy, 1200]]
    us: [[light, 130], [medium, 190], [heavy, 270]]
draw: {nail: nails}
givens:
  b: {kind: length, si: 140 to 240 mm by 10, us: 5.5 to 9.5 in by 0.5}
  t: {kind: length, si: 30 to 50 mm by 5, us: 1.25 to 2 in by 0.25}
  V: {kind: force, si: 1 to 3 kN by 0.1, us: 220 to 680 lbf by 20}
  F: {from: nail.F}
  u: {kind: length, si: 10 mm, us: 0.5 in}
steps:
  - {find: e, kind: length, title: Neutral axis, why: The areas are equal so it lies midway between their centroids., equation: e = (b + t)/4}
  - {find: I, kind: second_moment, title: Second moment, why: Each plank's centroid is $e$ from the axis., equation: I = bt^3/12 + tb^3/12 + 2bte^2}
  - {find: q, kind: shear_flow, title: Shear flow, why: The nails hold the flange whose first moment is $bte$., equation: q = Vbte/I}
  - {find: s_max, kind: length, title: Greatest spacing, why: Each nail takes the shear flow over one spacing., equation: F = q s_max}
  - find: s
    kind: length
    title: Practical spacing
    why: Closer is safe, so round down.
    equation: s = u floor(s_max/u)
    mistakes: {spacing-rounded-up: s = u ceil(s_max/u)}
mistakes:
  spacing-rounded-up: {label: rounded the spacing up, message: A wider spacing overloads the nails.}
ask:
  q: Shear flow
  s_max: Greatest spacing
  s: Spacing to use
examples:
  - givens: {nail: medium, b: 200 mm, t: 40 mm, V: 2 kN, u: 10 mm}
    answers: {q: 11.25 N/mm, s_max: 75.56 mm, s: 70 mm}
