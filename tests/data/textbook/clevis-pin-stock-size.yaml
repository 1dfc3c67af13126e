id: clevis-pin-stock-size
title: Choosing a clevis pin
topic: stress-and-strain
difficulty: easy
statement: |
  A flat bar of thickness {t=} is pinned between the two thick cheeks of a clevis, and pulled by {P=}. The allowable stresses
  are {tau=} in shear of the pin and {sigma_b=} in bearing on the bar. Pins are stocked in diameters of {pins}.
  Find the least diameter, say which limit governs, and choose the pin.
sizes:
  pins: {kind: length, si: [10, 12, 16, 20, 24, 30, 36, 42 mm], us: [3/8, 1/2, 5/8, 3/4, 7/8, 1, 1 1/4, 1 1/2, 1 3/4 in]}
givens:
  t: {kind: length, si: 8 to 20 mm by 2, us: 0.3125 to 0.75 in by 0.0625}
  P: {kind: force, si: 20 to 90 kN by 1, us: 4 to 20 kip by 0.25}
  tau: {kind: stress, si: 60 to 100 MPa by 5, us: 9 to 15 ksi by 0.5}
  sigma_b: {kind: stress, si: 150 to 240 MPa by 10, us: 22 to 35 ksi by 1}
steps:
  - find: d_s
    kind: length
    title: Diameter for shear
    why: The pin is in double shear, so two sections share the load.
    equation: P = 2 tau pi d_s^2/4
    mistakes: {single-shear: P = tau pi d_s^2/4}
  - {find: d_b, kind: length, title: Diameter for bearing, why: Bearing acts on the projected area., equation: P = sigma_b t d_b}
  - {find: d_min, law: larger-governs, with: {x: d_min, x_i: [d_s, d_b]}}
  - {find: d, table: pins, at_least: d_min, title: Stock size, why: Take the next size up.}
mistakes:
  single-shear: {label: took the pin as in single shear, message: This is what you get with one section of the pin carrying the load. Count the shear planes.}
ask:
  d_min: Least diameter
  governs:
    label: Which limit governs?
    options:
      - {text: Shear of the pin, when: d_s > d_b}
      - {text: Bearing on the bar, when: otherwise}
  d: Pin to use
examples:
  - givens: {t: 12 mm, P: 50 kN, tau: 80 MPa, sigma_b: 190 MPa}
    answers: {d_min: 21.93 mm, d: 24 mm}
