id: placeholder-tube
title: Stress in a tube
topic: shafts
difficulty: easy
tags: [hollow shaft]
statement: |
  A tube of outer diameter {D=} and bore {d=} carries a torque {T=}.
  Find its wall thickness, and the greatest shear stress.
givens:
  D: {kind: length, si: 50 to 120 mm by 2, us: 2 to 5 in by 0.125}
  d: {kind: length, si: 30 to 100 mm by 2, us: 1.25 to 4 in by 0.125}
  T: {kind: torque, si: 1 to 12 kN*m by 0.1, us: 800 to 9000 lbf*ft by 100}
steps:
  - {find: t, equation: D = d + 2*t, kind: length}
  - {find: tau, law: hollow-shaft-stress}
require: [0.5 <= d/D <= 0.85, tau <= 120 MPa]
ask:
  t: Wall thickness
  tau: Greatest shear stress
figure:
  type: image
  alt: A placeholder picture of one pixel.
  data: iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==
examples:
  - {givens: {D: 100 mm, d: 60 mm, T: 10 kN*m}, answers: {t: 20 mm, tau: 58.5 MPa}}
