title: Bending with torsion, and strain energy

mistakes:
  moment-plus-torque:
    label: used M + T for √(M² + T²)
    message: This is what you get with M + T in place of √(M² + T²). The two combine like the sides of a right-angled triangle.
  bending-left-out:
    label: left out the bending moment
    message: This is what you get with the bending moment left out. It adds to the stress that the torque causes.
  double-angle:
    label: gave 2θ for θ
    message: This is the angle 2θ on Mohr's circle. The plane in the shaft turns through half of it.
    misread: 2*x
  difference-not-halved:
    label: took the diameter of Mohr's circle as the greatest shear
    message: This is the whole difference of the principal stresses. The greatest shear stress is half of it.
  stress-taken-as-uniform:
    label: took the stress in a shaft as uniform
    message: This is what you get with the surface stress acting throughout. In a shaft the stress falls towards the axis.
  root-left-out:
    label: left out a square root
    message: This is what you get with the ratio of the squared diameters. Take its square root.
  bore-area-counted:
    label: spread an axial force over the bore too
    message: This is what you get with the area of the whole circle. Only the wall carries the axial force.
  thrust-as-tension:
    label: took a thrust as a tension
    message: This is what you get with a tensile axial stress. A thrust compresses the tube, so its stress is negative.
  normal-stress-not-halved:
    label: used σ for σ/2 on Mohr's circle
    message: This is what you get with the whole axial stress where half of it belongs. The other normal stress is zero.
  normal-and-shear-added:
    label: added a normal and a shear stress
    message: This is what you get by adding the two stresses. They combine like the sides of a right-angled triangle.
  circle-centre-left-out:
    label: gave the radius of Mohr's circle as a principal stress
    message: This is what you get with Mohr's circle centred on zero. The axial stress moves its centre.

laws:
  equivalent-torque:
    title: Equivalent torque
    why: This torque, acting alone, would cause the same greatest shear stress as the moment and the torque together.
    equation: T_e = sqrt(M^2 + T^2)
    symbols: {T_e: torque, M: moment, T: torque}
    mistakes:
      moment-plus-torque: T_e = M + T
      bending-left-out: T_e = T

  major-principal-stress:
    title: Major principal stress
    why: With $Z$ the polar modulus, the bending stress is $2*M/Z$. So Mohr's circle has its centre at $M/Z$, and its radius is $T_e/Z$.
    equation: sigma_1 = (M + T_e)/Z
    symbols: {sigma_1: stress, M: moment, T_e: torque, Z: section_modulus}
    companions: {M_e: (M + T_e)/2, sigma: 2*M/Z, tau: sqrt(T_e^2 - M^2)/Z}
    mistakes:
      bending-left-out: sigma_1 = T_e/Z

  minor-principal-stress:
    title: Minor principal stress
    why: It lies at the other end of Mohr's circle. The radius exceeds the distance to the centre, so it is compressive.
    equation: sigma_2 = (M - T_e)/Z
    symbols: {sigma_2: stress, M: moment, T_e: torque, Z: section_modulus}
    signed: sigma_2
    mistakes:
      bending-left-out: sigma_2 = -T_e/Z

  greatest-shear:
    title: Greatest shear stress
    why: It is the radius of Mohr's circle, which is half the difference of the principal stresses.
    equation: tau_max = (sigma_1 - sigma_2)/2
    symbols: {tau_max: stress, sigma_1: stress, sigma_2: stress}
    mistakes:
      difference-not-halved: tau_max = sigma_1 - sigma_2

  principal-plane:
    title: Major principal plane
    why: On Mohr's circle $tan(2*theta_p) = 2*tau/sigma$, which for a round shaft is $T/M$.
    equation: theta_p = atan(T/M)/2
    symbols: {theta_p: angle, T: torque, M: moment}
    mistakes:
      double-angle: theta_p
      radians-as-degrees: theta_p
      ratio-upside-down: theta_p = atan(M/T)/2

  shear-energy:
    title: Strain energy in shear
    why: Uniform shear stores $tau^2/(2*G)$ in each unit of volume. In a shaft the stress falls towards the axis, so it stores less. A solid shaft stores half as much.
    equation: U = tau^2*V/(c*G)
    symbols: {U: energy, tau: stress, V: volume, c: ratio, G: stress}
    mistakes:
      half-left-out: U = 2*tau^2*V/(c*G)
      stress-taken-as-uniform: U = tau^2*V/(2*G)
      # By way of U = T^2*L/(2*G*J): in both T = tau*J/r and the twist, in the first alone, in the second alone.
      I-for-J: [U = tau^2*V/(2*c*G), U = tau^2*V/(4*c*G), U = 2*tau^2*V/(c*G)]

  tube-energy-factor:
    title: Strain energy of a tube
    why: Summed over the wall, the energy is $U = tau^2*V*(D^2 + d^2)/(4*G*D^2)$. Compare this with $U = tau^2*V/(c*G)$.
    equation: c = 4*D^2/(D^2 + d^2)
    symbols: {c: ratio, D: length, d: length}
    mistakes:
      radius-for-diameter: D
      diameter-for-radius: D
      ratio-upside-down: c = 4*d^2/(D^2 + d^2)
      root-left-out: c = 4*D/(D + d)

  tube-thrust-stress:
    title: Axial stress in a tube
    why: The thrust is spread evenly over the wall. It compresses the tube, so the stress is negative.
    equation: sigma = -4*F/(pi*(D^2 - d^2))
    symbols: {sigma: stress, F: force, D: length, d: length}
    signed: sigma
    companions: {A: pi*(D^2 - d^2)/4}
    mistakes:
      bore-area-counted: sigma = -4*F/(pi*D^2)
      thrust-as-tension: sigma = 4*F/(pi*(D^2 - d^2))

  axial-and-shear-radius:
    title: Greatest shear stress
    why: With one normal stress and a shear stress, Mohr's circle has its centre at $sigma/2$. Its radius is the greatest shear stress.
    equation: tau_max = sqrt((sigma/2)^2 + tau^2)
    symbols: {tau_max: stress, sigma: stress, tau: stress}
    mistakes:
      normal-stress-not-halved: tau_max = sqrt(sigma^2 + tau^2)
      normal-and-shear-added: tau_max = abs(sigma)/2 + tau

  axial-and-shear-principal:
    title: Principal stress
    why: The principal stresses lie one radius to each side of the centre of Mohr's circle.
    # The radius is given with the sign of the side that is wanted.
    equation: sigma_p = sigma/2 + radius
    symbols: {sigma_p: stress, sigma: stress, radius: stress}
    signed: sigma_p
    mistakes:
      normal-stress-not-halved: sigma_p = sigma + radius
      circle-centre-left-out: sigma_p = radius
