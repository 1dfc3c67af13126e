title: Torsion of shafts

mistakes:
  I-for-J:
    label: used I in place of J
    message: This is what you get with the bending moment of area I in place of the polar moment J (64 for 32).
  tube-as-solid:
    label: treated a tube as solid
    message: This is what you get by treating the tube as a solid shaft. The bore carries nothing.
  difference-to-the-fourth:
    label: used (D − d)⁴ for D⁴ − d⁴
    message: This is what you get with (D − d)⁴ in place of D⁴ − d⁴. Raise each diameter to the fourth power first.
  stress-at-bore:
    label: took the stress at the bore
    message: This is what you get with the stress taken at the bore. It is greatest at the outer surface.
  rpm-as-rad-per-second:
    label: used rpm as rad/s
    message: This is what you get by using the speed in rpm as if it were in rad/s.
    misread: x*30/pi
  sixty-dropped:
    label: left the 60 out of the speed
    message: This is what you get without the 60 that turns minutes into seconds in the speed.
    misread: 60*x
  two-pi-dropped:
    label: left the 2π out of the speed
    message: This is what you get without the 2π that turns revolutions into radians.
    misread: x/(2*pi)
  peak-left-out:
    label: left out the peak factor
    message: This is what you get with the mean torque. The peak factor has been left out.
  peak-divided:
    label: divided by the peak factor
    message: This is what you get by dividing by the peak factor. The greatest torque is above the mean.
  stiffness-for-strength:
    label: matched polar moments in place of polar moduli
    message: This is what you get with equal polar moments, which make shafts equally stiff. Equal strength needs equal polar moduli.
  area-for-strength:
    label: matched areas in place of polar moduli
    message: This is what you get with equal areas, which make shafts equally heavy. Equal strength needs equal polar moduli.
  ratio-upside-down:
    label: turned a ratio upside down
    message: This is what you get with a ratio upside down. Check which quantity goes on top.
  saving-on-tube:
    label: measured the saving against the tube
    message: This is what you get by dividing by the weight of the tube. A saving is measured against the solid shaft.
  remainder-for-saving:
    label: gave the weight that remains as the saving
    message: This is the share of the weight that remains. The saving is the rest.
  hertz-as-rpm:
    label: used hertz as rpm
    message: This is what you get by dividing the speed by 60. Hertz are revolutions in each second already.
  stock-size-below:
    label: took the stock size below the least diameter
    message: This is what you get with the stock size below. However near it is, it would be overstressed.
  stock-size-ignored:
    label: kept the least diameter in place of the stock size
    message: This is what you get with the least diameter itself. The shaft is made from the next stock size up.

laws:
  solid-polar-moment:
    title: Polar moment of a solid section
    why: The polar moment of area measures how well a section resists twisting.
    equation: J = pi*D^4/32
    symbols: {J: second_moment, D: length}
    companions: {Z: pi*D^3/16, A: pi*D^2/4, I: pi*D^4/64}
    mistakes:
      # One form for each of those in the torsion formula, so that a slip is followed through both.
      radius-for-diameter: [D, J = pi*D^4/512, J = pi*D^4/512]
      diameter-for-radius: [D, D, J = pi*D^4/2, J = pi*D^4/2]
      I-for-J: J = pi*D^4/64

  hollow-polar-moment:
    title: Polar moment of a tube
    why: A tube's polar moment is that of the full circle less that of the bore.
    equation: J = pi*(D^4 - d^4)/32
    symbols: {J: second_moment, D: length, d: length}
    companions: {Z: pi*(D^4 - d^4)/(16*D), A: pi*(D^2 - d^2)/4, I: pi*(D^4 - d^4)/64, r: d/2}
    mistakes:
      radius-for-diameter: ["D, d", J = pi*(D^4 - d^4)/512, J = pi*(D^4 - d^4)/512]
      diameter-for-radius: ["D, d", "D, d", J = pi*(D^4 - d^4)/2, J = pi*(D^4 - d^4)/2]
      I-for-J: J = pi*(D^4 - d^4)/64
      tube-as-solid: J = pi*D^4/32
      difference-to-the-fourth: J = pi*(D - d)^4/32

  solid-shaft-stress:
    title: Torsion formula for a solid shaft
    why: Shear stress grows with the radius, so it is greatest at the surface, where $tau = T*r/J$.
    equation: tau = 16*T/(pi*D^3)
    symbols: {tau: stress, T: torque, D: length}
    companions:
      J: pi*D^4/32
      Z: pi*D^3/16
      A: pi*D^2/4
      I: pi*D^4/64
      theta_own: 2*tau*L/(G*D)
      gamma_own: tau/G
    section: {outer: D, stress: tau}
    mistakes:
      # Each is made in D itself, in only one of J and r, or in both. The first and last differ when D is sought:
      # one student misreports the right size, and the other solves the wrong formula.
      radius-for-diameter: [D, tau = 256*T/(pi*D^3), tau = 128*T/(pi*D^3)]
      diameter-for-radius: [D, tau = 32*T/(pi*D^3), tau = T/(pi*D^3), tau = 2*T/(pi*D^3)]
      I-for-J: tau = 32*T/(pi*D^3)

  hollow-shaft-stress:
    title: Torsion formula for a tube
    why: Shear stress grows with the radius, so it is greatest at the outer surface, where $tau = T*r/J$.
    equation: tau = 16*T*D/(pi*(D^4 - d^4))
    symbols: {tau: stress, T: torque, D: length, d: length}
    companions:
      J: pi*(D^4 - d^4)/32
      Z: pi*(D^4 - d^4)/(16*D)
      A: pi*(D^2 - d^2)/4
      I: pi*(D^4 - d^4)/64
      r: d/2
      theta_own: 2*tau*L/(G*D)
      gamma_own: tau/G
    section: {outer: D, inner: d, stress: tau}
    mistakes:
      radius-for-diameter: ["D, d", tau = 256*T*D/(pi*(D^4 - d^4)), tau = 128*T*D/(pi*(D^4 - d^4))]
      diameter-for-radius:
        ["D, d", tau = 32*T*D/(pi*(D^4 - d^4)), tau = T*D/(pi*(D^4 - d^4)), tau = 2*T*D/(pi*(D^4 - d^4))]
      I-for-J: tau = 32*T*D/(pi*(D^4 - d^4))
      tube-as-solid: tau = 16*T/(pi*D^3)
      difference-to-the-fourth: tau = 16*T*D/(pi*(D - d)^4)
      stress-at-bore: tau = 16*T*d/(pi*(D^4 - d^4))

  twist:
    title: Angle of twist
    why: Twist, in radians, grows with torque and length, and falls with the torsional rigidity $G*J$.
    equation: theta = T*L/(G*J)
    symbols: {theta: angle, T: torque, L: length, G: stress, J: second_moment}
    companions: {k: G*J/L, tau_own: T*R/J, gamma_own: R*theta/L}
    mistakes:
      degrees-as-radians: theta
      radians-as-degrees: theta
      angle-rounded-early: theta

  power:
    title: Power and torque
    why: Power is the mean torque times the angular speed in radians per second.
    equation: P = T*N
    symbols: {P: power, T: torque, N: speed}
    mistakes:
      rpm-as-rad-per-second: N
      sixty-dropped: N
      two-pi-dropped: N

  peak-torque:
    title: Greatest torque
    why: The torque varies through each turn, and the shaft has to bear the greatest.
    equation: T_max = peak*T_mean
    symbols: {T_max: torque, T_mean: torque, peak: ratio}
    mistakes:
      peak-left-out: T_max = T_mean
      peak-divided: T_max = T_mean/peak

  polar-modulus:
    title: Polar modulus
    why: The polar modulus is the polar moment over the outer radius. It measures a section's strength in torsion.
    equation: Z = 2*J/D
    symbols: {Z: section_modulus, J: second_moment, D: length}
    mistakes:
      radius-for-diameter: D
      diameter-for-radius: D

  torsional-rigidity:
    title: Torsional rigidity
    why: Rigidity joins the stiffness of the material to that of the section.
    equation: GJ = G*J
    symbols: {GJ: rigidity, G: stress, J: second_moment}

  modulus-of-rupture:
    title: Modulus of rupture
    why: It is the surface stress that the elastic formula gives for the breaking torque, though the metal has yielded by then.
    equation: tau_r = T/Z
    symbols: {tau_r: stress, T: torque, Z: section_modulus}

  stress-at-radius:
    title: Stress nearer the centre
    why: Shear stress is proportional to the distance from the centre of twist.
    equation: tau_r = tau*r/R
    symbols: {tau_r: stress, tau: stress, r: length, R: length}

  circle-area:
    title: Area of the section
    why: The section is a full circle.
    equation: A = pi*d^2/4
    symbols: {A: area, d: length}
    companions: {J_own: pi*d^4/32, F_own: tau*A, T_own: pi*tau*d^3/16, theta_own: 2*tau*L/(G*d)}
    mistakes:
      radius-for-diameter: [d, A = pi*d^2/16]
      diameter-for-radius: [d, A = pi*d^2]

  equal-strength-tube:
    title: A tube as strong as a solid shaft
    why: At one stress, two shafts carry the same torque if their polar moduli $2*J/D$ are equal.
    equation: (D^4 - d^4)/D = D_solid^3
    symbols: {D: length, d: length, D_solid: length}
    companions:
      {J: pi*(D^4 - d^4)/32, J_s: pi*D_solid^4/32, Z: pi*D_solid^3/16, A: pi*(D^2 - d^2)/4, A_s: pi*D_solid^2/4}
    mistakes:
      radius-for-diameter: D
      diameter-for-radius: D
      tube-as-solid: D = D_solid
      difference-to-the-fourth: (D - d)^4/D = D_solid^3
      stress-at-bore: (D^4 - d^4)/d = D_solid^3
      stiffness-for-strength: D^4 - d^4 = D_solid^4
      area-for-strength: D^2 - d^2 = D_solid^2

  solid-to-tube-weight:
    title: Ratio of the weights
    why: For one material and one length, weight is proportional to the area of the section.
    equation: weight_ratio = D_solid^2/(D^2 - d^2)
    symbols: {weight_ratio: ratio, D_solid: length, D: length, d: length}
    mistakes:
      tube-as-solid: weight_ratio = D_solid^2/D^2
      ratio-upside-down: weight_ratio = (D^2 - d^2)/D_solid^2

  weight-saved:
    title: Weight saved
    why: The saving is the difference in weight, as a share of the weight of the solid shaft.
    equation: saving = 1 - 1/weight_ratio
    symbols: {saving: percent, weight_ratio: ratio}
    mistakes:
      saving-on-tube: saving = weight_ratio - 1
      remainder-for-saving: saving = 1/weight_ratio

  power-at-frequency:
    title: Power at a speed in hertz
    why: One hertz is one revolution, or $2*pi$ radians, in each second.
    equation: P = 2*pi*f*T
    symbols: {P: power, f: frequency, T: torque}
    mistakes:
      two-pi-dropped: P = f*T
      hertz-as-rpm: P = 2*pi*f*T/60

  next-stock-size:
    title: The stock size
    why: Any smaller size would be overstressed, so go up to the next multiple of the step, even if the one below is nearer.
    equation: D = s*ceil(D_min/s)
    symbols: {D: length, s: length, D_min: length}
    mistakes:
      stock-size-below: D = s*floor(D_min/s)
      stock-size-ignored: D = D_min
