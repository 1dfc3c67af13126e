id: tee-beam-stresses
title: Bending stresses in a tee
topic: bending-stress
difficulty: medium
statement: |
  A tee has a flange {b=} wide and {t_f=} thick, on top of a web {h_w=} deep and {t_w=} thick. The greatest sagging
  moment in the beam is {M_1=}, and the greatest hogging moment is {M_2=}. Find the greatest tensile and compressive
  stresses anywhere in the beam.
givens:
  b: {kind: length, si: 100 to 200 mm by 10, us: 4 to 8 in by 0.5}
  t_f: {kind: length, si: 12 to 30 mm by 2, us: 0.5 to 1.25 in by 0.125}
  h_w: {kind: length, si: 120 to 220 mm by 10, us: 5 to 9 in by 0.5}
  t_w: {kind: length, si: 12 to 24 mm by 2, us: 0.5 to 1 in by 0.125}
  M_1: {kind: moment, si: 4 to 20 kN*m by 0.5, us: 3 to 15 kip*ft by 0.5}
  M_2: {kind: moment, si: 3 to 20 kN*m by 0.5, us: 2 to 15 kip*ft by 0.5}
require: [sigma_t <= 180 MPa, sigma_c <= 180 MPa]
steps:
  - find: y_b
    kind: length
    title: Height of the centroid
    why: Take first moments of area about the foot of the web.
    equation: y_b = \frac{b t_f (h_w + t_f/2) + t_w h_w^2/2}{b t_f + t_w h_w}
  - {find: y_t, kind: length, title: Distance to the top, why: The rest of the depth lies above the centroid., equation: y_t = h_w + t_f - y_b}
  - find: I
    kind: second_moment
    title: Second moment of area
    why: Use the parallel-axis theorem for each rectangle.
    equation: I = b t_f^3/12 + b t_f (y_t - t_f/2)^2 + t_w h_w^3/12 + t_w h_w (y_b - h_w/2)^2
    mistakes: {no-transfer: I = b t_f^3/12 + t_w h_w^3/12}
  - find: sigma_t
    kind: stress
    title: Greatest tension
    why: Sagging stretches the bottom, and hogging the top.
    equation: sigma_t = max(M_1 y_b/I, M_2 y_t/I)
  - find: sigma_c
    kind: stress
    title: Greatest compression
    why: Sagging compresses the top, and hogging the bottom.
    equation: sigma_c = max(M_1 y_t/I, M_2 y_b/I)
mistakes:
  no-transfer: {label: left out the parallel-axis terms, message: This is what you get without the parallel-axis terms.}
ask:
  I: Second moment of area
  sigma_t: Greatest tensile stress
  sigma_c: Size of the greatest compressive stress
examples:
  - givens: {b: 150 mm, t_f: 20 mm, h_w: 160 mm, t_w: 20 mm, M_1: 10 kN*m, M_2: 8 kN*m}
    answers: {I: 1.947e7 mm^4, sigma_t: 63.46 MPa, sigma_c: 50.77 MPa}
