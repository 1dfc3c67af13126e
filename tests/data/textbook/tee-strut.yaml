id: tee-strut
title: Buckling of a tee strut
topic: columns
statement: |
  A pin-ended strut of length {L=} ({E=}) is a tee: a flange {b=} by {t_f=} on a web {h_w=} by {t_w=}. Find its Euler load.
givens:
  b: {kind: length, si: 80 to 160 mm by 10, us: 3 to 6 in by 0.5}
  t_f: {kind: length, si: 8 to 16 mm by 2, us: 0.375 to 0.625 in by 0.125}
  h_w: {kind: length, si: 60 to 130 mm by 10, us: 2.5 to 5 in by 0.5}
  t_w: {kind: length, si: 8 to 14 mm by 2, us: 0.25 to 0.5 in by 0.125}
  L: {kind: length, si: 3.5 to 6 m by 0.25, us: 12 to 20 ft by 1}
  E: {kind: stress, si: [200, 210 GPa], us: [29000, 30000 ksi]}
steps:
  - {find: y, kind: length, title: Centroid, why: Take moments of area about the top of the flange., equation: (b t_f + h_w t_w) y = b t_f^2/2 + h_w t_w (t_f + h_w/2)}
  - find: I_x
    kind: second_moment
    title: About the axis parallel to the flange
    why: Use the parallel-axis theorem on each rectangle.
    equation: I_x = b t_f^3/12 + b t_f (y - t_f/2)^2 + t_w h_w^3/12 + t_w h_w (t_f + h_w/2 - y)^2
    mistakes: {no-transfer: I_x = b t_f^3/12 + t_w h_w^3/12}
  - {find: I_y, kind: second_moment, title: About the axis of symmetry, why: Both rectangles are centred on it., equation: I_y = (t_f b^3 + h_w t_w^3)/12}
  - find: P_cr
    kind: force
    title: Euler load
    why: The strut buckles about its weaker axis.
    equation: P_{cr} = \frac{\pi^2 E \min(I_x, I_y)}{L^2}
    mistakes: {stronger-axis: 'P_cr = pi^2 E max(I_x, I_y)/L^2'}
mistakes:
  no-transfer: {label: left out the parallel-axis terms, message: This is what you get without the parallel-axis terms.}
  stronger-axis: {label: used the stronger axis, message: This is the load for buckling about the stronger axis.}
ask:
  P_cr: Euler load
examples:
  - givens: {b: 120 mm, t_f: 12 mm, h_w: 100 mm, t_w: 10 mm, L: 4 m, E: 200 GPa}
    answers: {P_cr: 214.2 kN}
