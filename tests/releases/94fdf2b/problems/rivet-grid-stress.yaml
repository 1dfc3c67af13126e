id: rivet-grid-stress
title: Six rivets under opposing couples
topic: couplings
difficulty: hard
tags: [rivets, shear stress]
statement: |
  A rigid plate is held by six {material} rivets of diameter {d=}, in single shear. They stand in three columns {a=}
  apart, and in two rows, each {b=} from the centre line. Two opposite forces {F=}, with their lines of action
  {arm} apart, apply an anticlockwise couple in the plane of the plate. Under this couple alone, find the mean
  shear stress in the most stressed rivets, and in the least stressed.

  Two opposite forces $P$, {arm_P} apart, now add a clockwise couple while the first still acts.
  Find the greatest value of $P$ if the mean shear stress may not exceed {tau=} in any rivet.
materials:
  material: [steel, stainless-steel]
givens:
  d: {kind: length, si: 16 to 24 mm by 2, us: 0.625 to 1 in by 0.125}
  a: {kind: length, si: 60 to 120 mm by 5, us: 2.5 to 5 in by 0.25}
  b: {kind: length, si: 35 to 70 mm by 5, us: 1.5 to 2.75 in by 0.25}
  F: {kind: force, si: 20 to 70 kN by 2, us: 5 to 16 kip by 0.5}
  arm: {kind: length, si: 150 to 300 mm by 10, us: 6 to 12 in by 0.5}
  arm_P: {kind: length, si: 120 to 250 mm by 10, us: 5 to 10 in by 0.5}
  tau: {kind: stress, from: material.tau}
steps:
  - {find: T, title: Moment of the first couple, law: couple}
  - {find: A, title: Area of one rivet, law: circle-area}
  - find: rho
    title: Distance to the corner rivets
    why: The plate turns about the centre of the group. The four corner rivets are farthest from it, and the middle two, at $b$, nearest.
    kind: length
    equation: rho = sqrt(a^2 + b^2)
  - {find: J, law: rivet-polar-moment, with: {n_i: [4, 2], rho_i: [rho, b]}}
  - find: tau_max
    title: Stress in the corner rivets
    law: rivet-stress
    with: {tau: tau_max}
  - find: tau_min
    title: Stress in the middle rivets
    law: stress-at-radius
    with: {tau_r: tau_min, tau: tau_max, r: b, R: rho}
    mistakes: {distances-not-squared: tau_min = T/(A*(4*rho + 2*b))}
  - {find: T_limit, title: Net couple that the rivets can bear, law: torque-at-limit, mistakes: {wrong-rivet: T_limit = T*tau/tau_min}}
  - {find: T_opposing, law: opposing-couple}
  - {find: P_max, title: Forces of the opposing couple, law: couple, with: {T: T_opposing, F: P_max, arm: arm_P}}
require: [a >= 3*d, 2*b >= 3*d, 20 MPa <= tau_max <= material.tau_limit]
ask:
  tau_max: Greatest rivet stress under the first couple
  tau_min: Least rivet stress under the first couple
  P_max: Greatest value of $P$
figure:
  type: rivets
  rivet: d
  columns:
    - {rivets: 2, pitch: 2*b}
    - {rivets: 2, pitch: 2*b}
    - {rivets: 2, pitch: 2*b}
  spacing: a
  couple: {force: F, arm: arm}
  opposing_couple: {force: P = unknown, arm: arm_P}
  notes: [b]
examples:
  - givens: {d: 0.875 in, a: 3 in, b: 2 in, F: 14 kip, arm: 10 in, arm_P: 6 in, tau: 8000 psi}
    answers: {tau_max: 13.9908 ksi, tau_min: 7.760698 ksi, P_max: 36.67544 kip}
  - givens: {d: 20 mm, a: 75 mm, b: 50 mm, F: 40 kN, arm: 150 mm, arm_P: 250 mm, tau: 60 MPa}
    answers: {tau_max: 45.9073 MPa, tau_min: 25.46479 MPa, P_max: 55.36756 kN}
    note: The source drops the decimals, and has 45 MPa and 25 MPa.
