title: Leaf and spiral springs

mistakes:
  semi-and-quarter-swapped:
    label: swapped the semi- and quarter-elliptic formulas
    message: This is what you get with the semi- and quarter-elliptic formulas swapped. One is a simply supported beam, the other a cantilever.
  width-and-thickness-swapped:
    label: swapped a plate's width and thickness
    message: This is what you get with the width and thickness swapped. The thickness is the depth in bending.
  plate-count-left-out:
    label: left out the number of plates
    message: This is what you get with one plate carrying the whole moment. The plates share it.
  half-span-used:
    label: used half the span for the span
    message: This is what you get with half the span in a formula that is written for the whole span.
  whole-load-at-each-end:
    label: put the whole load on each end of a leaf spring
    message: This is what you get with the whole load at each end. Each support carries half of it.
  whole-thickness-used:
    label: measured to a plate's surface with its whole thickness
    message: This is what you get with the whole thickness as the distance from the neutral axis to the surface. It is half.
  allowable-stress-used:
    label: used the allowable stress after rounding up
    message: This is what you get with the allowable stress. With the number of plates rounded up, the stress is lower.
  outer-end-clamped:
    label: treated a spiral spring's pinned end as clamped
    message: This is what you get with the same bending moment all along the strip. With a pinned end, it varies from zero to twice the torque.

laws:
  semi-elliptic-stress:
    title: Bending stress in a semi-elliptic spring
    why: The plates share the central moment $W*L/4$ equally, and each has a section modulus $b*t^2/6$.
    equation: sigma = 3*W*L/(2*n*b*t^2)
    symbols: {sigma: stress, W: force, L: length, n: ratio, b: length, t: length}
    companions: {M: W*L/4, I: b*t^3/12, Z: n*b*t^2/6}
    mistakes:
      semi-and-quarter-swapped: sigma = 6*W*L/(n*b*t^2)
      width-and-thickness-swapped: sigma = 3*W*L/(2*n*t*b^2)
      plate-count-left-out: sigma = 3*W*L/(2*b*t^2)
      half-span-used: sigma = 3*W*L/(4*n*b*t^2)
      whole-load-at-each-end: sigma = 3*W*L/(n*b*t^2)

  semi-elliptic-deflection:
    title: Deflection of a semi-elliptic spring
    why: Every plate bends in a circular arc of radius $R = E*t/(2*sigma)$, so the centre moves by $L^2/(8*R)$.
    equation: delta = sigma*L^2/(4*E*t)
    symbols: {delta: length, sigma: stress, L: length, E: stress, t: length}
    mistakes:
      semi-and-quarter-swapped: delta = sigma*L^2/(E*t)
      half-span-used: delta = sigma*L^2/(16*E*t)
      whole-thickness-used: delta = sigma*L^2/(8*E*t)

  leaf-radius:
    title: Initial radius of the plates
    why: Straightening a plate from this radius brings its surface, $t/2$ from the neutral axis, to the full stress.
    equation: R = E*t/(2*sigma)
    symbols: {R: length, E: stress, t: length, sigma: stress}
    mistakes: {whole-thickness-used: R = E*t/sigma}

  quarter-elliptic-stress:
    title: Bending stress in a quarter-elliptic spring
    why: The plates share the moment $W*L$ at the clamp equally, and each has a section modulus $b*t^2/6$.
    equation: sigma = 6*W*L/(n*b*t^2)
    symbols: {sigma: stress, W: force, L: length, n: ratio, b: length, t: length}
    companions: {M: W*L, I: b*t^3/12, Z: n*b*t^2/6}
    mistakes:
      semi-and-quarter-swapped: sigma = 3*W*L/(2*n*b*t^2)
      width-and-thickness-swapped: sigma = 6*W*L/(n*t*b^2)
      plate-count-left-out: sigma = 6*W*L/(b*t^2)

  quarter-elliptic-deflection:
    title: Deflection of a quarter-elliptic spring
    why: Every plate bends in a circular arc of radius $R = E*t/(2*sigma)$, so the free end moves by $L^2/(2*R)$.
    equation: delta = sigma*L^2/(E*t)
    symbols: {delta: length, sigma: stress, L: length, E: stress, t: length}
    mistakes:
      semi-and-quarter-swapped: delta = sigma*L^2/(4*E*t)
      whole-thickness-used: delta = sigma*L^2/(2*E*t)

  spiral-spring-stress:
    title: Bending stress in a flat spiral spring
    why: The greatest moment, on the far side from the pin, is $2*T$, and the strip's section modulus is $b*t^2/6$.
    equation: sigma = 12*T/(b*t^2)
    symbols: {sigma: stress, T: torque, b: length, t: length}
    companions: {M: 2*T, Z: b*t^2/6}
    mistakes:
      outer-end-clamped: sigma = 6*T/(b*t^2)
      width-and-thickness-swapped: sigma = 12*T/(t*b^2)

  strip-second-moment:
    title: Second moment of area of the strip
    why: The strip bends across its thickness.
    equation: I = b*t^3/12
    symbols: {I: second_moment, b: length, t: length}
    mistakes: {width-and-thickness-swapped: I = t*b^3/12}

  spiral-spring-angle:
    title: Angle of winding of a flat spiral spring
    why: With a pinned outer end the moment varies round each coil, and the spindle turns a quarter more than under a uniform one.
    equation: theta = 1.25*T*L/(E*I)
    symbols: {theta: angle, T: torque, L: length, E: stress, I: second_moment}
    mistakes:
      outer-end-clamped: theta = T*L/(E*I)
      degrees-as-radians: theta
      radians-as-degrees: theta
