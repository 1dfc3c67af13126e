id: pin-joint-shear-and-bearing
title: The pin of a joint
topic: stress-and-strain
statement: |
  A link of thickness {t=} pulls with {P=} on a pin, {joint}. The pin fails in shear at {tau_u=}, and a factor of safety
  {n=} is wanted. Pins are stocked in diameters of {pins}. Find the least diameter, the pin to use, and the bearing
  stress between that pin and the link.
sizes:
  pins: {kind: length, si: [8, 10, 12, 16, 20, 25, 30, 36 mm], us: [3/8, 1/2, 5/8, 3/4, 1, 1 1/4, 1 1/2 in]}
cases:
  joint:
    lap: {text: which joins it to one other plate, m: 1}
    fork: {text: which is held in a fork with a cheek on each side, m: 2}
givens:
  P: {kind: force, si: 15 to 70 kN by 1, us: 4 to 16 kip by 0.25}
  t: {kind: length, si: 12 to 24 mm by 2, us: 0.5 to 1 in by 0.125}
  tau_u: {kind: stress, si: 240 to 360 MPa by 10, us: 35 to 52 ksi by 1}
  n: {kind: ratio, range: [2, 2.5, 3]}
  m: {kind: count, from: joint.m}
steps:
  - {find: tau, kind: stress, title: Allowable stress, why: Divide the strength by the factor of safety., equation: tau = tau_u/n, mistakes: {no-safety-factor: tau = tau_u}}
  - {find: d_min, kind: length, title: Least diameter, why: The pin is sheared on $m$ planes., equation: P = m tau pi d_min^2/4, mistakes: {planes-miscounted: P = (3 - m) tau pi d_min^2/4}}
  - {find: d, table: pins, at_least: d_min, why: Take the next stock size up.}
  - {find: sigma_b, kind: stress, title: Bearing stress, why: Bearing acts on the projected area., equation: sigma_b = P/(dt)}
mistakes:
  no-safety-factor: {label: left out the factor of safety, message: This is what you get with the pin at its failure stress.}
  planes-miscounted: {label: confused single and double shear, message: Count the planes on which the pin would have to shear.}
ask:
  d_min: Least diameter
  d: Pin to use
  sigma_b: Bearing stress
examples:
  - givens: {joint: fork, P: 40 kN, t: 16 mm, tau_u: 300 MPa, n: 2.5}
    answers: {d_min: 14.57 mm, d: 16 mm, sigma_b: 156.2 MPa}
