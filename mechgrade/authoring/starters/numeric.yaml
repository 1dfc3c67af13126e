id: my-problem
title: Stress in a tube
topic: shafts
difficulty: easy
tags: [hollow shaft]

# {D=} shows a symbol with its value, and {D} the value alone.
statement: |
  A tube of outer diameter {D=} and bore {d=} carries
  a torque {T=}. Find the greatest shear stress.

# Each student gets their own values from these ranges.
givens:
  D:
    kind: length
    si: 50 to 120 mm by 2
    us: 2 to 5 in by 0.125
  d:
    kind: length
    si: 30 to 100 mm by 2
    us: 1.25 to 4 in by 0.125
  T:
    kind: torque
    si: 1 to 12 kN*m by 0.1
    us: 800 to 9000 lbf*ft by 100

# A step uses a law, or an "equation" and "kind" of your own.
steps:
  - {find: tau, law: hollow-shaft-stress}

# Draws that break these are thrown out.
require:
  - 0.5 <= d/D <= 0.85
  - tau <= 120 MPa

ask:
  tau: Greatest shear stress

figure:
  type: shaft
  diameter: D
  bore: d
  torque: T
  section: true

# Work an example yourself. The steps have to agree with it.
examples:
  - givens: {D: 100 mm, d: 60 mm, T: 10 kN*m}
    answers: {tau: 58.5 MPa}
