id: tapered-shaft-twist
title: A tapered shaft
statement: A shaft of length {L=} tapers from {d=} to {D=}, and carries {T=}. It has {G=}.
givens:
  T: {kind: torque, si: 200 to 900 N*m by 10, us: 150 to 650 lbf*ft by 10}
  d: {kind: length, si: 36 to 50 mm by 2, us: 1.5 to 2 in by 0.125}
  D: {kind: length, si: 60 to 100 mm by 2, us: 2.5 to 4 in by 0.125}
  L: {kind: length, si: 1 to 2 m by 0.1, us: 3 to 7 ft by 0.5}
  G: {kind: stress, si: 80 GPa, us: 11600 ksi}
steps:
  - find: tau
    equation: \tau = \frac{16T}{\pi d^3}
    mistakes: {diameter-for-radius: d}
  - find: theta
    kind: angle
    equation: \theta = \int_0^L \frac{32T}{\pi G \left(d + (D - d)x/L\right)^4} \, dx
    mistakes: {diameter-for-radius: 'd, D'}
ask: {tau: Greatest stress, theta: Twist}
