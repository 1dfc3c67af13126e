id: thick-cylinder
title: A thick cylinder under pressure
topic: vessels-and-combined-loads
difficulty: medium
statement: |
  A thick cylinder has an inner radius {a=} and an outer radius {b=}. The pressure is {p_i=} inside and {p_o=} outside.
  Find the hoop stress at the bore and at the outer surface.
givens:
  a: {kind: length, si: 40 to 120 mm by 5, us: 1.5 to 5 in by 0.25}
  b: {kind: length, si: 70 to 220 mm by 5, us: 3 to 9 in by 0.25}
  p_i: {kind: pressure, si: 30 to 90 MPa by 2, us: 4 to 13 ksi by 0.5}
  p_o: {kind: pressure, si: 0 to 20 MPa by 2, us: 0 to 3 ksi by 0.25}
require: [1.3 <= b/a <= 2.5]
steps:
  - find: [A, B]
    kind: [stress, force]
    signed: true
    title: Lamé's constants
    why: The radial stress is $A - B/r^2$, and at each surface it is minus the pressure there.
    using:
      - equation: A - B/a^2 = -p_i
      - equation: A - B/b^2 = -p_o
  - find: sigma_i
    kind: stress
    signed: true
    title: Hoop stress at the bore
    why: The hoop stress is $A + B/r^2$.
    equation: sigma_i = A + B/a^2
    mistakes: {thin-wall: sigma_i = (p_i - p_o) a/(b - a)}
  - {find: sigma_o, kind: stress, signed: true, title: Hoop stress at the outside, why: Put $r = b$ in the same formula., equation: sigma_o = A + B/b^2}
mistakes:
  thin-wall: {label: used the thin-wall formula, message: This is what you get with the thin-wall formula. Here the stress varies through the wall.}
ask:
  sigma_i: {label: Hoop stress at the bore, positive: tension}
  sigma_o: {label: Hoop stress at the outside, positive: tension}
figure: {type: sections, sections: [{diameter: 2*b, bore: 2*a}], notes: [p_i, p_o]}
examples:
  - givens: {a: 60 mm, b: 100 mm, p_i: 50 MPa, p_o: 10 MPa}
    answers: {sigma_i: 75 MPa, sigma_o: 35 MPa}
