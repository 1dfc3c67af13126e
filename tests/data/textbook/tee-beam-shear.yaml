id: tee-beam-shear
title: Shear stress in a tee
topic: transverse-shear
difficulty: medium
statement: |
  A tee has a flange {b=} wide and {t_f=} thick, on top of a web {h_w=} deep and {t_w=} thick. It carries a vertical
  shear force {V=}. Find the shear stress at the top of the web, and the greatest shear stress.
givens:
  b: {kind: length, si: 100 to 200 mm by 10, us: 4 to 8 in by 0.5}
  t_f: {kind: length, si: 12 to 30 mm by 2, us: 0.5 to 1.25 in by 0.125}
  h_w: {kind: length, si: 120 to 220 mm by 10, us: 5 to 9 in by 0.5}
  t_w: {kind: length, si: 12 to 24 mm by 2, us: 0.5 to 1 in by 0.125}
  V: {kind: force, si: 20 to 120 kN by 2, us: 5 to 27 kip by 0.5, reversible: true}
require: [y_b < h_w]
steps:
  - find: y_b
    kind: length
    title: Height of the centroid
    why: Take first moments of area about the foot of the web.
    equation: (b t_f + t_w h_w) y_b = b t_f (h_w + t_f/2) + t_w h_w^2/2
  - find: I
    kind: second_moment
    title: Second moment of area
    why: Use the parallel-axis theorem for each rectangle.
    equation: I = b t_f^3/12 + b t_f (h_w + t_f/2 - y_b)^2 + t_w h_w^3/12 + t_w h_w (y_b - h_w/2)^2
  - {find: Q_j, kind: first_moment, title: First moment of the flange, why: The flange is all that lies above the junction., equation: Q_j = b t_f (h_w + t_f/2 - y_b)}
  - find: tau_j
    kind: stress
    title: Stress at the top of the web
    why: Just below the flange, the width that carries the shear is the web's.
    equation: \tau_j = \frac{V Q_j}{I t_w}
    mistakes: {flange-width: tau_j = V Q_j/(I b)}
  - {find: Q_max, kind: first_moment, title: First moment at the neutral axis, why: The area below the axis is one rectangle., equation: Q_max = t_w y_b^2/2}
  - find: tau_max
    kind: stress
    title: Greatest shear stress
    why: The first moment is greatest at the neutral axis.
    equation: \tau_{max} = \frac{V Q_{max}}{I t_w}
mistakes:
  flange-width: {label: divided by the flange's width, message: This is the stress just inside the flange. Use the width at the level that is asked for.}
ask:
  tau_j: Shear stress at the top of the web
  tau_max: Greatest shear stress
examples:
  - givens: {b: 150 mm, t_f: 20 mm, h_w: 160 mm, t_w: 20 mm, V: 60 kN}
    answers: {tau_j: 21.47 MPa, tau_max: 23.52 MPa}
