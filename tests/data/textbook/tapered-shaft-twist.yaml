id: tapered-shaft-twist
title: Twist of a tapered shaft
topic: further-torsion
difficulty: medium
statement: |
  A solid shaft of length {L=} tapers uniformly from a diameter {d=} at one end to {D=} at the other. It carries
  a torque {T=}, and {G=}. Find the greatest shear stress and the angle of twist.
givens:
  T: {kind: torque, si: 300 to 3000 N*m by 50, us: 200 to 2200 lbf*ft by 50}
  d: {kind: length, si: 30 to 60 mm by 2, us: 1.25 to 2.5 in by 0.125}
  D: {kind: length, si: 50 to 110 mm by 5, us: 2 to 4.5 in by 0.25}
  L: {kind: length, si: 0.6 to 2 m by 0.1, us: 24 to 80 in by 4}
  G: {kind: stress, si: [77, 79, 80 GPa], us: [11000, 11500 ksi]}
require: [D >= 1.3 d, tau <= 140 MPa]
steps:
  - find: tau
    law: solid-shaft-stress
    with: {D: d}
    why: The torque is the same all along, so the stress is greatest at the small end.
  - find: theta
    kind: angle
    title: Angle of twist
    why: Each slice twists by $T/(G J)$ per unit length, and its diameter grows in proportion to its distance from the small end.
    equation: \theta = \int_0^L \frac{32 T}{\pi G (d + (D - d) x/L)^4} \, dx
    mistakes:
      mean-diameter: \theta = \frac{32 T L}{\pi G ((d + D)/2)^4}
mistakes:
  mean-diameter: {label: used the mean diameter, message: This is what you get with a uniform shaft of the mean diameter. Integrate along the length.}
ask:
  tau: Greatest shear stress
  theta: Angle of twist
examples:
  - givens: {T: 1000 N*m, d: 40 mm, D: 70 mm, L: 1.2 m, G: 80 GPa}
    answers: {tau: 79.58 MPa, theta: 1.236 deg}
