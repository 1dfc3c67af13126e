id: post-held-by-soil
title: A post twisted in the ground
topic: further-torsion
statement: |
  A solid round post ({d=}, {G=}) stands {L_1=} above the ground, with a further {L_2=} buried. A torque {T=} is applied
  at its top, and the soil resists it uniformly along the buried length. Find the greatest shear stress, and the twist
  of the top relative to the bottom.
givens:
  T: {kind: torque, si: 200 to 1200 N*m by 20, us: 150 to 900 lbf*ft by 10}
  d: {kind: length, si: 40 to 70 mm by 2, us: 1.5 to 2.75 in by 0.125}
  L_1: {kind: length, si: 0.6 to 1.5 m by 0.1, us: 2 to 5 ft by 0.25}
  L_2: {kind: length, si: 0.5 to 1.2 m by 0.1, us: 1.5 to 4 ft by 0.25}
  G: {kind: stress, si: [26, 40, 80 GPa], us: [3800, 5800, 11500 ksi]}
steps:
  - {find: J, law: solid-polar-moment, with: {D: d}}
  - {find: tau, law: solid-shaft-stress, with: {D: d}, why: The free length carries the whole torque.}
  - find: theta
    kind: angle
    title: Twist
    why: Below ground the torque falls in a straight line from $T$ to zero.
    equation: \theta = \frac{T L_1}{GJ} + \int_0^{L_2} \frac{T x}{L_2 G J} \, dx
    mistakes: {full-torque-buried: theta = T(L_1 + L_2)/(GJ)}
mistakes:
  full-torque-buried: {label: kept the whole torque below ground, message: This is what you get if the buried length carries the whole torque.}
ask:
  tau: Greatest shear stress
  theta: Twist of the top
examples:
  - givens: {T: 600 N*m, d: 50 mm, L_1: 1 m, L_2: 0.8 m, G: 40 GPa}
    answers: {tau: 24.45 MPa, theta: 1.961 deg}
