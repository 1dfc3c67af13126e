title: Helical springs

mistakes:
  wire-and-coil-swapped:
    label: swapped the wire and coil diameters
    message: This is what you get with the wire and coil diameters swapped. The small d is the wire's, and D the coil's.
  stress-factor-left-out:
    label: left out the stress factor
    message: This is what you get with the wrong stress factor, that of torsion alone. Include the factor that the question names.
  direct-shear-factor-used:
    label: used the direct-shear factor where it was not asked for
    message: This is what you get with the wrong stress factor, the one for direct shear. Check what the question asks for.
  wahl-factor-used:
    label: used Wahl's factor where it was not asked for
    message: This is what you get with the wrong stress factor, Wahl's. Check what the question asks for.
  travel-left-out:
    label: left the spring's travel out of a fall
    message: This is what you get with the spring's travel left out of the fall. The weight goes on falling as the spring shortens.
  one-gap-closed:
    label: closed only one gap between coils
    message: This is what you get by closing only one gap. Every gap closes before the spring is solid.
  angular-frequency:
    label: gave rad/s as hertz
    message: This is what you get by giving the angular frequency, in rad/s, as hertz. One cycle is 2π radians.
  weight-as-mass:
    label: used a weight as a mass
    message: This is what you get by using the weight as the mass. Divide it by g first.
  wire-twisted-not-bent:
    label: used J in place of I for a bent wire
    message: This is what you get with the polar moment J in place of I (32 for 64). This moment bends the wire.
  radians-as-turns:
    label: gave radians as turns
    message: This is what you get by giving the angle in radians as a number of turns. One turn is 2π radians.
  sine-and-cosine-swapped:
    label: swapped the sine and cosine of the helix angle
    message: This is what you get with the sine and cosine of the helix angle swapped.
  helix-angle-ignored:
    label: treated an open-coiled spring as close-coiled
    message: This is what you get by treating the spring as close-coiled. The helix angle is too large to ignore.
  secant-left-out:
    label: left the helix angle out of the wire's length
    message: This is what you get without sec α. The wire of a sloping coil is longer than the coil's circumference.
  coil-radius-as-diameter:
    label: used the coil's radius as its diameter
    message: This is what you get with the coil's radius where its diameter belongs. The question gives the radius.
  wire-bending-ignored:
    label: ignored the bending of an open coil's wire
    message: This is what you get from the torque on the wire alone. The bending moment adds to the greatest shear stress.

laws:
  spring-index:
    title: Spring index
    why: The index compares the mean diameter of the coils with that of the wire.
    equation: m = D/d
    symbols: {m: ratio, D: length, d: length}
    mistakes:
      radius-for-diameter: D
      wire-and-coil-swapped: m = d/D

  direct-shear-factor:
    title: Stress factor for direct shear
    why: The load also shears the wire directly, which adds to the stress of torsion on the inside of the coil.
    equation: K = 1 + 0.5/m
    symbols: {K: ratio, m: ratio}
    mistakes:
      stress-factor-left-out: K = 1
      wahl-factor-used: K = (4*m - 1)/(4*m - 4) + 0.615/m

  wahl-factor:
    title: Wahl's factor
    why: Direct shear and the curvature of the wire both raise the stress on the inside of the coil.
    equation: K = (4*m - 1)/(4*m - 4) + 0.615/m
    symbols: {K: ratio, m: ratio}
    mistakes:
      stress-factor-left-out: K = 1
      direct-shear-factor-used: K = 1 + 0.5/m

  spring-stress:
    title: Shear stress from torsion alone
    why: The force in a spring acts along its axis, so it twists the wire with a lever arm of half the mean diameter.
    equation: tau = 8*W*D/(pi*d^3)
    symbols: {tau: stress, W: force, D: length, d: length}
    companions: {T: W*D/2, J: pi*d^4/32, A: pi*d^2/4, m: D/d}
    mistakes:
      radius-for-diameter: [D, d]
      diameter-for-radius: D
      wire-and-coil-swapped: tau = 8*W*d/(pi*D^3)
      I-for-J: tau = 16*W*D/(pi*d^3)
      direct-shear-factor-used: tau = (1 + 0.5*d/D)*8*W*D/(pi*d^3)
      wahl-factor-used: tau = ((4*D/d - 1)/(4*D/d - 4) + 0.615*d/D)*8*W*D/(pi*d^3)

  factored-spring-stress:
    title: Greatest shear stress
    why: The force in a spring twists the wire with a lever arm of half the mean diameter. The stress factor raises the result.
    equation: tau = K*8*W*D/(pi*d^3)
    symbols: {tau: stress, K: ratio, W: force, D: length, d: length}
    companions: {T: W*D/2, J: pi*d^4/32, A: pi*d^2/4, m: D/d}
    mistakes:
      radius-for-diameter: [D, d]
      diameter-for-radius: D
      wire-and-coil-swapped: tau = K*8*W*d/(pi*D^3)
      I-for-J: tau = K*16*W*D/(pi*d^3)
      stress-factor-left-out: tau = 8*W*D/(pi*d^3)

  spring-deflection:
    title: Deflection of a close-coiled spring
    why: The whole wire, of length $pi*D*n$, twists, and the load moves by that twist times the mean radius.
    equation: delta = 8*W*D^3*n/(G*d^4)
    symbols: {delta: length, W: force, D: length, n: ratio, G: stress, d: length}
    companions: {k: W/delta, U: W*delta/2, L: pi*D*n, J: pi*d^4/32, T: W*D/2, theta: 2*delta/D, m: D/d}
    mistakes:
      radius-for-diameter: [D, d]
      diameter-for-radius: D
      wire-and-coil-swapped: delta = 8*W*d^3*n/(G*D^4)
      I-for-J: delta = 16*W*D^3*n/(G*d^4)
      E-for-G: G

  spring-rate:
    title: Rate of a close-coiled spring
    why: Thicker wire stiffens a spring; wider coils, or more of them, soften it.
    equation: k = G*d^4/(8*D^3*n)
    symbols: {k: stiffness, G: stress, d: length, D: length, n: ratio}
    companions: {m: D/d, L: pi*D*n, J: pi*d^4/32, delta_own: W/k}
    mistakes:
      radius-for-diameter: [D, d]
      diameter-for-radius: D
      wire-and-coil-swapped: k = G*D^4/(8*d^3*n)
      I-for-J: k = G*d^4/(16*D^3*n)
      E-for-G: G

  load-and-deflection:
    title: Load, rate and deflection
    why: The rate is the load for each unit of deflection.
    equation: W = k*delta
    symbols: {W: force, k: stiffness, delta: length}

  spring-energy:
    title: Energy stored in a spring
    why: The force grows steadily from zero, so the work done is half the final force times the deflection.
    equation: U = W*delta/2
    symbols: {U: energy, W: force, delta: length}
    mistakes: {half-left-out: U = W*delta}

  falling-weight:
    title: Energy of a falling weight
    why: The weight falls through the drop and then through the spring's travel, and the spring stores all that work.
    equation: W*(h + delta) = U
    symbols: {W: force, h: length, delta: length, U: energy}
    mistakes: {travel-left-out: W*h = U}

  spring-frequency:
    title: Natural frequency
    why: The mass is $W/g$ and the rate is $W/delta$, so the static deflection alone fixes the frequency.
    equation: f = sqrt(g/delta)/(2*pi)
    symbols: {f: frequency, g: acceleration, delta: length}
    companions: {omega: 2*pi*f}
    mistakes:
      angular-frequency: f = sqrt(g/delta)
      # Without g the result depends on the unit of length: first in metres, then in inches.
      weight-as-mass: [f = sqrt(1/delta)/(2*pi), f = sqrt(0.0254/delta)/(2*pi)]

  solid-length:
    title: Solid length
    why: When the coils touch, each takes up one wire diameter.
    equation: L_solid = n*d
    symbols: {L_solid: length, n: ratio, d: length}

  travel-to-solid:
    title: Travel that closes the spring
    why: The spring is solid when the gap at every coil has closed.
    equation: delta = n*gap
    symbols: {delta: length, n: ratio, gap: length}
    mistakes: {one-gap-closed: delta = gap}

  wire-bending-stress:
    title: Bending stress in the wire
    why: The moment bends the round wire, whose section modulus in bending is $pi*d^3/32$.
    equation: sigma = 32*M/(pi*d^3)
    symbols: {sigma: stress, M: moment, d: length}
    companions: {I: pi*d^4/64, Z: pi*d^3/32}
    mistakes:
      radius-for-diameter: d
      wire-twisted-not-bent: sigma = 16*M/(pi*d^3)

  wind-up-angle:
    title: Angle of winding
    why: The wire bends uniformly, so $phi = M*l/(E*I)$, where its length is $l = pi*D*n$ and $I = pi*d^4/64$.
    equation: phi = 64*M*D*n/(E*d^4)
    symbols: {phi: angle, M: moment, D: length, n: ratio, E: stress, d: length}
    companions: {I: pi*d^4/64, L: pi*D*n}
    mistakes:
      radius-for-diameter: [D, d]
      diameter-for-radius: D
      wire-and-coil-swapped: phi = 64*M*d*n/(E*D^4)
      wire-twisted-not-bent: phi = 32*M*D*n/(E*d^4)

  angle-in-turns:
    title: Number of turns
    why: One turn is $2*pi$ radians.
    equation: turns = theta/(2*pi)
    symbols: {turns: turns, theta: angle}
    mistakes:
      radians-as-turns: turns = theta
      radians-as-degrees: theta
      degrees-as-radians: theta

  wound-spring-energy:
    title: Energy stored by winding
    why: The moment grows steadily from zero, so the work done is half the final moment times the angle in radians.
    equation: U = M*phi/2
    symbols: {U: energy, M: moment, phi: angle}
    mistakes:
      half-left-out: U = M*phi
      degrees-as-radians: phi

  coil-radius:
    title: Mean radius of the coils
    why: The formulas for an open-coiled spring are written in terms of the mean radius.
    equation: R = D/2
    symbols: {R: length, D: length}
    mistakes:
      radius-for-diameter: D
      diameter-for-radius: D

  open-coil-torque:
    title: Torque on the wire
    why: The load has a moment $W*R$ about each section. The part of it along the sloping wire twists the wire.
    equation: T = W*R*cos(alpha)
    symbols: {T: torque, W: force, R: length, alpha: angle}
    mistakes:
      sine-and-cosine-swapped: T = W*R*sin(alpha)
      helix-angle-ignored: T = W*R
      degrees-as-radians: alpha

  open-coil-moment:
    title: Bending moment on the wire
    why: The part of the moment $W*R$ at right angles to the sloping wire bends it.
    equation: M = W*R*sin(alpha)
    symbols: {M: moment, W: force, R: length, alpha: angle}
    mistakes:
      sine-and-cosine-swapped: M = W*R*cos(alpha)
      degrees-as-radians: alpha

  open-coil-deflection:
    title: Deflection of an open-coiled spring
    why: The work of the load is stored in both torsion and bending, along a wire of length $2*pi*R*n*sec(alpha)$.
    equation: delta = 64*W*R^3*n*sec(alpha)*(cos(alpha)^2/G + 2*sin(alpha)^2/E)/d^4
    symbols: {delta: length, W: force, R: length, n: ratio, alpha: angle, G: stress, E: stress, d: length}
    companions: {J: pi*d^4/32, I: pi*d^4/64, L_own: 2*pi*R*n*sec(alpha)}
    mistakes:
      wire-and-coil-swapped: delta = 64*W*(d/2)^3*n*sec(alpha)*(cos(alpha)^2/G + 2*sin(alpha)^2/E)/(2*R)^4
      sine-and-cosine-swapped: delta = 64*W*R^3*n*sec(alpha)*(sin(alpha)^2/G + 2*cos(alpha)^2/E)/d^4
      helix-angle-ignored: delta = 64*W*R^3*n/(G*d^4)
      secant-left-out: delta = 64*W*R^3*n*(cos(alpha)^2/G + 2*sin(alpha)^2/E)/d^4
      E-for-G: delta = 64*W*R^3*n*sec(alpha)*(cos(alpha)^2/E + 2*sin(alpha)^2/E)/d^4
      degrees-as-radians: alpha

  open-coil-rotation:
    title: Rotation under an axial load
    why: Twisting of the wire turns the free end one way and bending turns it the other. The difference remains.
    equation: beta = 64*W*R^2*n*sin(alpha)*abs(1/G - 2/E)/d^4
    symbols: {beta: angle, W: force, R: length, n: ratio, alpha: angle, G: stress, E: stress, d: length}
    mistakes:
      wire-and-coil-swapped: beta = 64*W*(d/2)^2*n*sin(alpha)*(1/G - 2/E)/(2*R)^4
      sine-and-cosine-swapped: beta = 64*W*R^2*n*cos(alpha)*(1/G - 2/E)/d^4
      E-for-G: beta = 64*W*R^2*n*sin(alpha)/(E*d^4)
      degrees-as-radians: [alpha, beta]
      radians-as-degrees: beta

  open-coil-couple-rotation:
    title: Rotation under an axial couple
    why: The couple bends the wire with $M*cos(alpha)$ and twists it with $M*sin(alpha)$, and both store its work.
    equation: beta = 64*M*R*n*sec(alpha)*(sin(alpha)^2/G + 2*cos(alpha)^2/E)/d^4
    symbols: {beta: angle, M: moment, R: length, n: ratio, alpha: angle, G: stress, E: stress, d: length}
    companions: {J: pi*d^4/32, I: pi*d^4/64, L_own: 2*pi*R*n*sec(alpha)}
    mistakes:
      wire-and-coil-swapped: beta = 64*M*(d/2)*n*sec(alpha)*(sin(alpha)^2/G + 2*cos(alpha)^2/E)/(2*R)^4
      sine-and-cosine-swapped: beta = 64*M*R*n*sec(alpha)*(cos(alpha)^2/G + 2*sin(alpha)^2/E)/d^4
      helix-angle-ignored: beta = 128*M*R*n/(E*d^4)
      secant-left-out: beta = 64*M*R*n*(sin(alpha)^2/G + 2*cos(alpha)^2/E)/d^4
      E-for-G: beta = 64*M*R*n*sec(alpha)*(sin(alpha)^2/E + 2*cos(alpha)^2/E)/d^4
      degrees-as-radians: [alpha, beta]
      radians-as-degrees: beta

  open-coil-couple-deflection:
    title: Axial movement under an axial couple
    why: Twisting of the wire moves the free end one way and bending moves it the other. The difference remains.
    equation: delta = 64*M*R^2*n*sin(alpha)*abs(1/G - 2/E)/d^4
    symbols: {delta: length, M: moment, R: length, n: ratio, alpha: angle, G: stress, E: stress, d: length}
    mistakes:
      wire-and-coil-swapped: delta = 64*M*(d/2)^2*n*sin(alpha)*abs(1/G - 2/E)/(2*R)^4
      sine-and-cosine-swapped: delta = 64*M*R^2*n*cos(alpha)*abs(1/G - 2/E)/d^4
      E-for-G: delta = 64*M*R^2*n*sin(alpha)/(E*d^4)
      degrees-as-radians: alpha

  coil-diameter:
    title: Mean diameter of the coils
    why: The coils are given by their radius, and the usual formulas are written for the diameter.
    equation: D = 2*R
    symbols: {D: length, R: length}
    mistakes: {coil-radius-as-diameter: D = R}

  open-coil-greatest-shear:
    title: Greatest shear stress in an open coil
    why: The wire carries a torque $W*R*cos(alpha)$ and a bending moment $W*R*sin(alpha)$. Their equivalent torque is just $W*R$.
    equation: tau = 16*W*R/(pi*d^3)
    symbols: {tau: stress, W: force, R: length, d: length}

  open-coil-stress-ratio:
    title: Helix angle from the two stresses
    why: The bending moment is $tan(alpha)$ times the torque, and the wire's section modulus in bending is half its polar modulus.
    equation: alpha = atan(sigma/(2*tau))
    symbols: {alpha: angle, sigma: stress, tau: stress}
    mistakes:
      wire-twisted-not-bent: alpha = atan(sigma/tau)
      sine-and-cosine-swapped: alpha = atan(2*tau/sigma)
      radians-as-degrees: alpha
