id: cantilever-two-torques
title: A stepped shaft under two torques
topic: compound-shafts
difficulty: medium
tags: [stepped shaft, internal torque, shear stress, twist]
statement: |
  A solid {material} shaft ABC ({G=}) is fixed at A. AB has a diameter {D_1=} and a length {L_1=};
  BC has a diameter {D_2=} and a length {L_2=}. A torque {T_B=} acts at the step B, and a torque {T_C=} at the
  free end C. A positive torque is anticlockwise seen from the free end.

  Find the greatest shear stress in each segment, and the angle of twist at C. Give all three as sizes, without a sign.
materials:
  material: [steel, stainless-steel, bronze, aluminium]
givens:
  D_1: {kind: length, si: 60 to 85 mm by 5, us: 2.5 to 3.5 in by 0.25}
  D_2: {kind: length, si: 40 to 55 mm by 5, us: 1.5 to 2.25 in by 0.25}
  L_1: {kind: length, si: 0.6 to 2 m by 0.1, us: 2 to 6 ft by 0.5}
  L_2: {kind: length, si: 0.4 to 1.5 m by 0.1, us: 1.5 to 5 ft by 0.5}
  G: {kind: stress, from: material.G}
  T_B: {kind: torque, si: 1500 to 5000 N*m by 100, us: 1100 to 3800 lbf*ft by 100, either_sign: true}
  T_C: {kind: torque, si: 400 to 1800 N*m by 50, us: 300 to 1300 lbf*ft by 50, either_sign: true}
steps:
  - find: T_2
    title: Torque in BC
    why: Cut each segment in turn, and add the torques between the cut and the free end with their signs. For BC there is only one.
    law: internal-torque
    with: {T: T_2, T_i: [T_C]}
  - find: T_1
    title: Torque in AB
    why: Both torques lie between the cut and the free end.
    law: internal-torque
    with: {T: T_1, T_i: [T_C, T_B]}
  # The sizes are marked as signed because torques or twists may cancel exactly.
  - {find: tau_1, title: Stress in AB, law: solid-shaft-stress, with: {tau: tau_1, T: abs(T_1), D: D_1}, signed: true}
  - {find: tau_2, title: Stress in BC, law: solid-shaft-stress, with: {tau: tau_2, T: abs(T_2), D: D_2}, signed: true}
  - {find: J_1, title: Polar moment of AB, law: solid-polar-moment, with: {J: J_1, D: D_1}}
  - {find: J_2, title: Polar moment of BC, law: solid-polar-moment, with: {J: J_2, D: D_2}}
  - find: theta_C
    title: Twist at C
    law: series-twist
    with: {theta: theta_C, T_i: [T_1, T_2], L_i: [L_1, L_2], G_i: G, J_i: [J_1, J_2]}
    ignore: [series-as-parallel, angle-rounded-early]
    signed: true
  - find: theta
    title: Size of the twist
    why: The sign tells only which way the end turns.
    kind: angle
    equation: theta = abs(theta_C)
    signed: true
require:
  - 10 MPa <= tau_1 <= material.tau_limit
  - 10 MPa <= tau_2 <= material.tau_limit
  - 0.3 deg <= theta <= 8 deg
ask:
  tau_1: Greatest shear stress in AB
  tau_2: Greatest shear stress in BC
  theta: Size of the twist at C
diagram:
  type: torque
  segments: [{length: L_1, torque: T_1}, {length: L_2, torque: T_2}]
figure:
  type: shaft
  fixed: left
  segments:
    - {diameter: D_1, length: L_1}
    - {diameter: D_2, length: L_2}
  torques: {B: T_B, C: T_C}
examples:
  - givens: {D_1: 4 in, D_2: 4 in, L_1: 6 ft, L_2: 5 ft, G: 12e6 psi, T_B: 25 kip*ft, T_C: -10 kip*ft}
    answers: {tau_1: 14.32394 ksi, tau_2: 65.84008 MPa, theta: 0.01909859 rad}
  - givens: {D_1: 3 in, D_2: 2 in, L_1: 2 ft, L_2: 2 ft, G: 4e6 psi, T_B: -200 lbf*ft, T_C: 800 lbf*ft}
    answers: {tau_1: 1358.122 psi, tau_2: 6111.55 psi, theta: 0.04210179 rad}
    note: The source slips a decimal place in tau_1, and has 13581.2 psi.
