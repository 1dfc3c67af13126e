id: i-beam-web-shear
title: Shear in the web of an I beam
topic: transverse-shear
statement: |
  A symmetric I section has flanges {b=} by {t_f=}, and a web {t_w=} thick and {h_w=} deep between them. It carries a
  shear force {V=}. Find the shear stress at the top of the web, and the greatest shear stress.
givens:
  b: {kind: length, si: 120 to 220 mm by 10, us: 5 to 9 in by 0.5}
  t_f: {kind: length, si: 12 to 24 mm by 2, us: 0.5 to 1 in by 0.125}
  h_w: {kind: length, si: 200 to 400 mm by 20, us: 8 to 16 in by 1}
  t_w: {kind: length, si: 8 to 14 mm by 1, us: 0.3 to 0.55 in by 0.05}
  V: {kind: force, si: 60 to 220 kN by 5, us: 14 to 50 kip by 1}
steps:
  - {find: I, kind: second_moment, title: Second moment, why: Take the two side gaps from the enclosing rectangle., equation: I = (b(h_w + 2t_f)^3 - (b - t_w)h_w^3)/12}
  - {find: Q_j, kind: first_moment, title: First moment of a flange, why: Its area times the height of its centroid., equation: Q_j = b t_f (h_w + t_f)/2}
  - find: tau_j
    kind: stress
    title: Top of the web
    why: The shear flow passes through the thickness of the web.
    equation: \tau_j = \frac{V Q_j}{I t_w}
    mistakes: {flange-width-used: tau_j = V Q_j/(I b)}
  - find: tau_max
    kind: stress
    title: Neutral axis
    why: Half the web adds its own first moment.
    equation: \tau_{max} = \tau_j + \frac{V h_w^2}{8I}
    mistakes: {mean-stress: tau_max = V/(h_w t_w)}
mistakes:
  flange-width-used: {label: divided by the flange width, message: This is the stress just inside the flange.}
  mean-stress: {label: gave the mean stress in the web, message: This is the shear force spread evenly over the web.}
ask:
  tau_j: Stress at the top of the web
  tau_max: Greatest shear stress
examples:
  - givens: {b: 160 mm, t_f: 20 mm, h_w: 300 mm, t_w: 10 mm, V: 150 kN}
    answers: {tau_j: 41.17 MPa, tau_max: 50.21 MPa}
