id: gear-pair-safe-torque
title: Safe torque through a pair of gears
topic: further-torsion
statement: |
  Solid shaft AB ({d_1=}, {L_1=}) is twisted at A. Its gear B, of radius {r_B=}, meshes with gear C, of radius {r_C=},
  on solid shaft CD ({d_2=}, {L_2=}). End D is fixed. Both shafts have {G=}, and the shear stress may not pass {tau=}.
  Find the greatest torque at A, and the rotation of A under it.
givens:
  d_1: {kind: length, si: 20 to 36 mm by 2, us: 0.75 to 1.5 in by 0.125}
  L_1: {kind: length, si: 400 to 900 mm by 50, us: 16 to 36 in by 2}
  d_2: {kind: length, si: 28 to 50 mm by 2, us: 1.125 to 2 in by 0.125}
  L_2: {kind: length, si: 500 to 1200 mm by 50, us: 20 to 48 in by 2}
  r_B: {kind: length, si: 30 to 50 mm by 5, us: 1.25 to 2 in by 0.25}
  r_C: {kind: length, si: 70 to 130 mm by 5, us: 2.75 to 5 in by 0.25}
  G: {kind: stress, si: [77, 80 GPa], us: [11200, 11500 ksi]}
  tau: {kind: stress, si: 40 to 80 MPa by 5, us: 6 to 12 ksi by 0.5}
steps:
  - {find: T_1, law: solid-shaft-stress, with: {T: T_1, D: d_1}, title: Limit set by AB, why: AB carries the torque at A itself.}
  - find: T_2
    kind: torque
    title: Limit set by CD
    why: The teeth share one force, so CD carries the torque at A times $r_C/r_B$.
    equation: T_2 r_C/r_B = tau pi d_2^3/16
    mistakes: {gears-ignored: T_2 = tau pi d_2^3/16}
  - {find: T, law: weakest-member, with: {x: T, x_i: [T_1, T_2]}}
  - find: theta_C
    kind: angle
    title: Rotation of gear C
    why: D is fixed, so C turns through the twist of CD.
    equation: \theta_C = \frac{32 T (r_C/r_B) L_2}{G \pi d_2^4}
  - find: theta
    kind: angle
    title: Rotation of A
    why: The gears roll through equal arcs, and AB adds its own twist.
    equation: theta = theta_C r_C/r_B + 32 T L_1/(G pi d_1^4)
    mistakes: {gears-ignored: theta = theta_C + 32 T L_1/(G pi d_1^4)}
mistakes:
  gears-ignored: {label: left out the gear ratio, message: This is what you get without the gear ratio.}
ask:
  T: Greatest torque at A
  theta: Rotation of A
examples:
  - givens: {d_1: 24 mm, L_1: 600 mm, d_2: 32 mm, L_2: 900 mm, r_B: 40 mm, r_C: 110 mm, G: 80 GPa, tau: 60 MPa}
    answers: {T: 140.4 N*m, theta: 8.499 deg}
