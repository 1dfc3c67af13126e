id: principal-stresses
title: Principal stresses
topic: stress-transformation
difficulty: easy
statement: |
  A point in plane stress has {sigma_x=}, {sigma_y=} and {tau_xy=}. Tension is positive, and a positive shear stress acts
  upward on the right-hand face. Find the in-plane principal stresses $sigma_1 >= sigma_2$, the greatest in-plane
  shear stress, and the angle from the $x$ axis to the direction of $sigma_1$.
givens:
  sigma_x: {kind: stress, si: -100 to 140 MPa by 5, us: -14 to 20 ksi by 0.5}
  sigma_y: {kind: stress, si: -100 to 140 MPa by 5, us: -14 to 20 ksi by 0.5}
  tau_xy: {kind: stress, si: 15 to 70 MPa by 5, us: 2 to 10 ksi by 0.5, either_sign: true}
steps:
  - {find: sigma_avg, kind: stress, signed: true, title: Centre of Mohr's circle, why: The centre is at the mean normal stress., equation: sigma_avg = (sigma_x + sigma_y)/2}
  - find: tau_max
    kind: stress
    title: Radius of Mohr's circle
    why: The radius is the greatest in-plane shear stress.
    equation: \tau_{max} = \sqrt{\left(\frac{\sigma_x - \sigma_y}{2}\right)^2 + \tau_{xy}^2}
    mistakes:
      half-dropped: \tau_{max} = \sqrt{(\sigma_x - \sigma_y)^2 + \tau_{xy}^2}
  - {find: sigma_1, kind: stress, signed: true, title: Greater principal stress, why: Add the radius to the centre., equation: sigma_1 = sigma_avg + tau_max}
  - {find: sigma_2, kind: stress, signed: true, title: Lesser principal stress, why: Take the radius from the centre., equation: sigma_2 = sigma_avg - tau_max}
  - find: theta_p
    kind: angle
    signed: true
    title: Principal direction
    why: The element turns through half the angle on the circle. The signs of both terms fix the quadrant.
    equation: theta_p = atan2(2 tau_xy, sigma_x - sigma_y)/2
    mistakes: {double-angle: theta_p}
mistakes:
  half-dropped: {label: did not halve the difference of the normal stresses, message: This is what you get without halving the difference of the normal stresses.}
ask:
  sigma_1: {label: Greater principal stress, positive: tension}
  sigma_2: {label: Lesser principal stress, positive: tension}
  tau_max: Greatest in-plane shear stress
  theta_p: {label: Angle to the greater principal stress, positive: anticlockwise, modulo: 180°}
examples:
  - givens: {sigma_x: -20 MPa, sigma_y: 70 MPa, tau_xy: 35 MPa}
    answers: {sigma_1: 82.01 MPa, sigma_2: -32.01 MPa, tau_max: 57.01 MPa, theta_p: 71.06 deg}
