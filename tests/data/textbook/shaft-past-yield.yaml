id: shaft-past-yield
title: A shaft twisted past yield
topic: further-torsion
statement: |
  A solid shaft ({D=}, {L=}) is elastic and perfectly plastic, with {G=} and {tau_Y=}. It carries {T=}, which is more
  than the torque at first yield. Find the radius of the elastic core and the angle of twist.
givens:
  D: {kind: length, si: 40 to 80 mm by 2, us: 1.5 to 3 in by 0.125}
  L: {kind: length, si: 0.8 to 2 m by 0.1, us: 3 to 7 ft by 0.5}
  G: {kind: stress, si: [77, 80 GPa], us: [11200, 11500 ksi]}
  tau_Y: {kind: stress, si: 120 to 180 MPa by 5, us: 18 to 26 ksi by 1}
  k: {kind: ratio, range: 1.08 to 1.26 by 0.01, hidden: true}
  T: {kind: torque, equals: k tau_Y pi D^3/16, figures: 3, unit: {si: kN*m, us: kip*in}}
steps:
  - {find: T_Y, kind: torque, title: Torque at first yield, why: The surface just reaches the yield stress., equation: T_Y = pi tau_Y D^3/16}
  - find: r_Y
    kind: length
    title: Elastic core
    why: The elastic core and the plastic ring together carry the torque.
    equation: T = \frac{4}{3} T_Y \left(1 - \frac{1}{4} \left(\frac{r_Y}{D/2}\right)^3\right)
  - find: theta
    kind: angle
    title: Twist
    why: The edge of the core is just at the yield strain.
    equation: r_Y theta/L = tau_Y/G
    mistakes: {still-elastic: theta = 32 T L/(G pi D^4)}
mistakes:
  still-elastic: {label: used the elastic twist formula past yield, message: This is what you get if the whole shaft stays elastic.}
ask:
  r_Y: Radius of the elastic core
  theta: Angle of twist
examples:
  - givens: {D: 60 mm, L: 1.5 m, T: 7.5 kN*m, G: 80 GPa, tau_Y: 150 MPa}
    answers: {r_Y: 23.21 mm, theta: 6.942 deg}
