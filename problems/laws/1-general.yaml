title: General steps

mistakes:
  radius-for-diameter:
    label: used the radius for the diameter
    message: This is what you get with the radius in place of the diameter.
    misread: x/2
  diameter-for-radius:
    label: used the diameter for the radius
    message: This is what you get with the diameter in place of the radius.
    misread: 2*x
  degrees-as-radians:
    label: used degrees as radians
    message: This is what you get by treating degrees as radians. The formula works in radians.
    misread: x*180/pi
  radians-as-degrees:
    label: took radians for degrees
    message: This is what you get by treating radians as degrees. The formula works in radians.
    misread: x*pi/180
  angle-rounded-early:
    label: rounded an angle in radians too early
    message: This is what you get by rounding the angle to two decimal places of a radian. Keep more figures.
    misread: floor(100*x + 0.5)/100
    rounding: true
  feet-and-inches:
    label: mixed feet and inches
    message: This is what you get by mixing feet and inches. Look for a missing factor of 12.
  wrong-limit:
    label: let the wrong limit govern
    message: This is what you get when the wrong limit governs. The design has to satisfy every limit at once.
  wrong-member:
    label: let the wrong segment or spring govern
    message: This is what you get when the wrong segment or spring governs. Check each one, and take the worst.
  wrong-branch:
    label: used the formula for another case
    message: This is what you get with the formula for another case. First test which case applies to your numbers.
    rounding: true
  rounded-down:
    label: rounded a count down
    message: This is what you get by rounding the count down. It has to be rounded up.
  not-rounded:
    label: left a count unrounded
    message: This is what you get by leaving the count unrounded. Round it up to a whole number.
  half-left-out:
    label: left the ½ out of an energy
    message: This is what you get without the ½ in the energy. The load builds up from zero, so its mean is half.
  E-for-G:
    label: used E in place of G
    message: This is what you get with Young's modulus E in place of the shear modulus G. Twisting depends on G.
    # Most problems give no E, so take that of a metal with Poisson's ratio near 0.25, such as 200 GPa for 80 GPa.
    misread: 2.5*x
  series-as-parallel:
    label: treated members in series as parallel
    message: This is what you get by treating the members as parallel. In series, each carries the whole load and their movements add.
  parallel-as-series:
    label: treated parallel members as in series
    message: This is what you get by treating the members as in series. Here they move together, and their loads add.
  shared-equally:
    label: shared the load equally
    message: This is what you get by sharing the load equally. Each member's share depends on its stiffness.

laws:
  larger-governs:
    title: The governing limit
    why: Every limit has to be met, so the largest of the sizes that they call for governs.
    equation: x = max(x_i)
    symbols: {x: any, x_i: any}
    mistakes: {wrong-limit: x = min(x_i)}

  smaller-governs:
    title: The governing limit
    why: No limit may be passed, so the smallest of the values that they allow governs.
    equation: x = min(x_i)
    symbols: {x: any, x_i: any}
    mistakes: {wrong-limit: x = max(x_i)}

  weakest-member:
    title: The member that governs
    why: The member that reaches its limit first sets the load for the whole.
    equation: x = min(x_i)
    symbols: {x: any, x_i: any}
    mistakes: {wrong-member: x = max(x_i)}

  most-loaded-member:
    title: The member that governs
    why: The greatest value governs, whichever way it acts.
    equation: x = max(abs(x_i))
    symbols: {x: any, x_i: any}
    mistakes: {wrong-member: [x = abs(x_first), x = abs(x_last), x = min(abs(x_i))]}

  round-up:
    title: Rounding up
    why: Only a whole number is possible, so take the next one up.
    equation: n = ceil(x)
    symbols: {n: count, x: ratio}
    mistakes: {rounded-down: n = floor(x), not-rounded: n = x}
