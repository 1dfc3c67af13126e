title: Further torsion

mistakes:
  gear-ratio-left-out:
    label: left out the gear ratio
    message: This is what you get without the gear ratio. Meshing gears share a tooth force and roll through equal arcs, but their torques and angles differ.
  gear-ratio-inverted:
    label: turned the gear ratio upside down
    message: This is what you get with the gear ratio upside down. The larger gear has the larger torque, and turns through the smaller angle.
  twists-subtracted:
    label: subtracted twists that add
    message: This is what you get by subtracting one angle from the other. Here both turn the loaded end the way that its torque acts.
  distributed-as-concentrated:
    label: took a distributed torque to act at the end
    message: This is what you get with the whole torque all along. Where the resistance is spread out, the internal torque falls to zero.
  distributed-as-parabolic:
    label: used ⅓ for the mean of a torque that falls in a straight line
    message: This is what you get if the internal torque falls as a parabola. Under a uniform resistance it falls in a straight line.
  taper-as-uniform:
    label: treated a tapered shaft as uniform
    message: This is what you get with one diameter, or one mean polar moment, all along. Twist depends on 1/J, so integrate along the length.
  stress-at-wrong-section:
    label: took the stress at the wrong section
    message: This is what you get at another section. Under one torque, the stress is greatest where the shaft is thinnest.
  shear-flow-doubled:
    label: left the 2 out of T = 2Aq
    message: This is what you get without the 2 in the shear flow. Its moment round the wall is twice the enclosed area times the flow.
  wall-area-for-enclosed:
    label: used the area of the metal for the enclosed area
    message: This is what you get with the area of the metal. Use the whole area inside the centre line of the wall.
  whole-circle-enclosed:
    label: used a whole circle for a semicircle
    message: This is what you get with the area of a whole circle. The wall encloses only half of one.
  wrong-wall:
    label: used the thickness of the wrong wall
    message: This is what you get with the thickness of another wall. Check which wall is which, and where the stress is greatest.
  wall-left-out:
    label: left a wall out of the sum
    message: This is what you get with part of the section left out of the sum. Count every wall.
  long-side-squared:
    label: squared the longer side of a rectangle
    message: This is what you get by squaring the longer side. It is the shorter side that is squared.
  rectangle-as-round:
    label: used Tr/J for a rectangle
    message: This is what you get with the polar moment and Tr/J. That holds only for round sections, which do not warp.
  rectangle-as-strip:
    label: treated a stout rectangle as a thin strip
    message: This is what you get with the coefficient ⅓, which is only for a very thin strip.
  third-left-out:
    label: left the ⅓ out of an open section's constant
    message: This is what you get without the ⅓ in the torsion constant of a thin strip.
  strip-bending-constant:
    label: used bt³/12 for bt³/3
    message: This is what you get with a strip's second moment in bending, which has 12 where the torsion constant has 3.
  half-thickness:
    label: used half the thickness of an open wall
    message: This is what you get with half the thickness, as if it were a radius. In an open section the formula takes the whole thickness.
  open-as-closed:
    label: treated a slit tube as closed
    message: This is what you get if the tube is still closed. No shear flow can cross the slit.
  fillet-factor-left-out:
    label: left out the fillet's stress concentration
    message: This is what you get with the nominal stress as the greatest. The fillet raises the stress above it.
  fillet-factor-inverted:
    label: applied a stress concentration factor the wrong way
    message: This is what you get with the factor the wrong way round. The peak stress is above the nominal stress.
  plastic-as-elastic:
    label: used an elastic formula past yield
    message: This is what you get if the stress still grows in proportion to the radius. Where the metal has yielded, it is uniform.
  solid-shape-factor:
    label: used a solid shaft's 4/3 for a tube
    message: This is what you get with 4/3 of the torque at first yield. That ratio holds only for a solid shaft.
  core-left-out:
    label: left out the torque of the elastic core
    message: This is what you get from the yielded ring alone. The elastic core carries torque too.
  core-as-yielded:
    label: took a partly yielded shaft as fully plastic
    message: This is what you get with the yield stress right to the centre. In the core the stress falls to zero.
  yield-strain-at-surface:
    label: put the yield strain at the surface
    message: This is the twist at first yield. Past that, the yield strain is at the edge of the elastic core.
  unloading-added:
    label: added the elastic unloading
    message: This is what you get by adding the elastic change. Unloading is a torque in the opposite sense, so subtract it.
  no-spring-back:
    label: left out the elastic unloading
    message: This is the value under load. Taking the torque off changes it elastically.
  unloading-uniform:
    label: took the unloading stress as uniform
    message: This is what you get with the surface's change of stress at every radius. Unloading is elastic, so the change is proportional to the radius.

laws:
  gear-torque:
    title: Torque through the gears
    why: One tooth force acts on both gears, so each torque is proportional to the radius of its gear.
    equation: T_2 = T_1*r_2/r_1
    symbols: {T_1: torque, T_2: torque, r_1: length, r_2: length}
    companions: {F_own: T_1/r_1, n_own: r_2/r_1}
    mistakes:
      gear-ratio-left-out: T_2 = T_1
      gear-ratio-inverted: T_2 = T_1*r_1/r_2

  gear-rotation:
    title: Rotation through the gears
    why: The gears roll without slipping, so their rims move through equal arcs.
    equation: theta_1*r_1 = theta_2*r_2
    symbols: {theta_1: angle, theta_2: angle, r_1: length, r_2: length}
    mistakes:
      gear-ratio-left-out: theta_1 = theta_2
      gear-ratio-inverted: theta_1*r_2 = theta_2*r_1

  rotations-add:
    title: Rotation of the loaded end
    why: The end turns with the section that it is joined to, and further by the twist between them.
    equation: theta = theta_1 + theta_2
    symbols: {theta: angle, theta_1: angle, theta_2: angle}
    mistakes:
      one-segment-only: [theta = theta_1, theta = theta_2]
      twists-subtracted: theta = abs(theta_1 - theta_2)

  distributed-torque-twist:
    title: Twist under a distributed torque
    why: The internal torque falls in a straight line from $T$ to zero, so the twist is that of its mean, $T/2$.
    equation: theta = T*L/(2*G*J)
    symbols: {theta: angle, T: torque, L: length, G: stress, J: second_moment}
    mistakes:
      distributed-as-concentrated: theta = T*L/(G*J)
      distributed-as-parabolic: theta = T*L/(3*G*J)
      radians-as-degrees: theta

  tapered-twist:
    title: Twist of a tapered shaft
    why: Each slice twists by $T/(G*J)$ per unit length, with the $J$ of its own diameter. That diameter is $d + (D - d)*x/L$ at a distance $x$ from one end, so integrate over $x$ from zero to $L$.
    equation: theta = 32*T*L*(D^2 + D*d + d^2)/(3*pi*G*D^3*d^3)
    symbols: {theta: angle, T: torque, L: length, G: stress, D: length, d: length}
    companions: {J_1: pi*d^4/32, J_2: pi*D^4/32, k_own: (D - d)/L}
    mistakes:
      taper-as-uniform:
        - theta = 512*T*L/(pi*G*(D + d)^4)
        - theta = 32*T*L/(pi*G*d^4)
        - theta = 64*T*L/(pi*G*(D^4 + d^4))
      radians-as-degrees: theta

  tube-shear-flow:
    title: Shear flow in a closed tube
    why: The shear flow, stress times thickness, is the same all round a thin closed wall. Its moment is twice the enclosed area times the flow.
    equation: T = 2*A*q
    symbols: {T: torque, A: area, q: shear_flow}
    mistakes: {shear-flow-doubled: T = A*q}

  tube-wall-stress:
    title: Stress in a wall
    why: The shear flow is spread evenly through the thickness of the wall.
    equation: tau = q/t
    symbols: {tau: stress, q: shear_flow, t: length}

  closed-tube-constant:
    title: Torsion constant of a closed tube
    why: This takes the place of the polar moment. It depends on the enclosed area, and on the sum of length over thickness for all the walls.
    equation: J = 4*A^2/sum(s_i/t_i)
    symbols: {J: second_moment, A: area, s_i: length, t_i: length}
    companions: {S_own: sum(s_i/t_i)}

  rectangle-torsion-stress:
    title: Stress in a rectangular bar
    why: The section warps, and the stress is greatest at the middle of each long side.
    equation: tau = T/(c*a*b^2)
    symbols: {tau: stress, T: torque, c: ratio, a: length, b: length}
    companions: {Z_own: c*a*b^2}
    mistakes:
      long-side-squared: tau = T/(c*b*a^2)
      rectangle-as-round:
        - tau = 6*T/(a*b*sqrt(a^2 + b^2))
        - tau = 6*T/(b*(a^2 + b^2))
        - tau = 6*T/(a*(a^2 + b^2))
      rectangle-as-strip: tau = 3*T/(a*b^2)

  open-section-constant:
    title: Torsion constant of an open section
    why: Each wall twists as a thin strip, whether flat or bent, and the strips' constants add.
    equation: J = sum(s_i*t_i^3)/3
    symbols: {J: second_moment, s_i: length, t_i: length}
    mistakes:
      third-left-out: J = sum(s_i*t_i^3)
      strip-bending-constant: J = sum(s_i*t_i^3)/12

  open-section-stress:
    title: Stress in an open section
    why: The stress runs one way along one face of a wall, and back along the other. At the faces it is proportional to the thickness.
    equation: tau = T*t/J
    symbols: {tau: stress, T: torque, t: length, J: second_moment}
    mistakes: {half-thickness: tau = T*t/(2*J)}

  fillet-shear-stress:
    title: Stress at the fillet
    why: The peak stress is the concentration factor times the nominal stress in the thinner length.
    equation: tau_max = K*tau
    symbols: {tau_max: stress, K: ratio, tau: stress}
    mistakes:
      fillet-factor-left-out: tau_max = tau
      fillet-factor-inverted: tau_max = tau/K

  tube-plastic-torque:
    title: Fully plastic torque
    why: Every ring is at the yield stress. Integrate its moment, $2*pi*r^2*tau_Y$ for each unit of radius, from the bore to the surface.
    equation: T_P = pi*tau_Y*(D^3 - d^3)/12
    symbols: {T_P: torque, tau_Y: stress, D: length, d: length}
    mistakes:
      diameter-for-radius: ["D, d"]
      radius-for-diameter: ["D, d"]
      tube-as-solid: T_P = pi*tau_Y*D^3/12
      solid-shape-factor: T_P = pi*tau_Y*(D^4 - d^4)/(12*D)
      plastic-as-elastic: T_P = pi*tau_Y*(D^4 - d^4)/(16*D)

  partly-plastic-torque:
    title: Torque past first yield
    why: The stress rises in a straight line across the elastic core, and is uniform in the yielded ring. The torques of the two add.
    equation: T = pi*tau_Y*(D^3 - 2*r_Y^3)/12
    symbols: {T: torque, tau_Y: stress, D: length, r_Y: length}
    companions: {T_P: pi*tau_Y*D^3/12, T_core: pi*tau_Y*r_Y^3/2, T_ring: pi*tau_Y*(D^3 - 8*r_Y^3)/12}
    mistakes:
      core-left-out: T = pi*tau_Y*(D^3 - 8*r_Y^3)/12
      plastic-as-elastic: T = pi*tau_Y*D^4/(32*r_Y)

  elastic-core-twist:
    title: Twist from the elastic core
    why: Radii stay straight, and the edge of the core is just at the yield strain $tau_Y/G$.
    equation: theta = tau_Y*L/(G*r_Y)
    symbols: {theta: angle, tau_Y: stress, L: length, G: stress, r_Y: length}
    companions: {gamma_Y: tau_Y/G}
    mistakes:
      diameter-for-radius: r_Y
      radians-as-degrees: theta

  elastic-unloading:
    title: What is left after unloading
    why: Taking the torque off is like adding an opposite one, under which the whole shaft is elastic.
    equation: x = x_1 - x_2
    symbols: {x: any, x_1: any, x_2: any}
    signed: x
    mistakes:
      unloading-added: x = x_1 + x_2
      no-spring-back: x = x_1
