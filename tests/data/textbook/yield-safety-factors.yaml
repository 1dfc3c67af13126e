id: yield-safety-factors
title: Safety factors by Tresca and von Mises
topic: stress-transformation
statement: |
  A point in plane stress has {sigma_x=}, {sigma_y=} and {tau_xy=}. The yield stress is {sigma_Y=}. Find the factor of
  safety against yield by the Tresca criterion and by the von Mises criterion.
givens:
  sigma_x: {kind: stress, si: 40 to 140 MPa by 5, us: 6 to 20 ksi by 1, either_sign: true}
  sigma_y: {kind: stress, si: -90 to 90 MPa by 10, us: -13 to 13 ksi by 1}
  tau_xy: {kind: stress, si: 15 to 60 MPa by 5, us: 2 to 9 ksi by 0.5, either_sign: true}
  sigma_Y: {kind: stress, si: 250 to 400 MPa by 25, us: 36 to 60 ksi by 2}
steps:
  - {find: R, kind: stress, title: Radius of Mohr's circle, why: It is the greatest shear in the plane., equation: R = √(((σ_x - σ_y)/2)² + τ_xy²)}
  - {find: sigma_1, kind: stress, signed: true, title: Greater principal stress, why: Centre plus radius., equation: sigma_1 = (sigma_x + sigma_y)/2 + R}
  - {find: sigma_2, kind: stress, signed: true, title: Lesser principal stress, why: Centre minus radius., equation: sigma_2 = (sigma_x + sigma_y)/2 - R}
  - find: n_T
    kind: ratio
    title: Tresca
    why: Take the greatest difference of the three principal stresses, of which one is zero.
    equation: n_T = sigma_Y/max(|sigma_1 - sigma_2|, |sigma_1|, |sigma_2|)
    mistakes: {third-stress-forgotten: n_T = sigma_Y/(sigma_1 - sigma_2)}
  - find: n_M
    kind: ratio
    title: Von Mises
    why: Compare the equivalent stress with the yield stress.
    equation: n_M = \frac{\sigma_Y}{\sqrt{\sigma_1^2 - \sigma_1\sigma_2 + \sigma_2^2}}
require: [n_T > 1.1]
mistakes:
  third-stress-forgotten: {label: forgot the zero principal stress, message: This is what you get from the in-plane circle alone.}
ask:
  n_T: Factor of safety by Tresca
  n_M: Factor of safety by von Mises
examples:
  - givens: {sigma_x: 120 MPa, sigma_y: 40 MPa, tau_xy: 30 MPa, sigma_Y: 300 MPa}
    answers: {n_T: 2.308, n_M: 2.545}
