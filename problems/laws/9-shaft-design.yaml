title: Design of shafts

mistakes:
  key-sides-swapped:
    label: swapped the width and the height of a key
    message: This is what you get with the key's width and height swapped. It shears across its width, and bears on its sides.
  key-in-double-shear:
    label: put a key in double shear
    message: This is what you get with two planes of shear. A key shears on one, where the shaft meets the hub.
  whole-key-height:
    label: crushed a key over its whole height
    message: This is what you get if the whole height of the key bears. The shaft presses on one half, and the hub on the other.
  keyway-ignored:
    label: left out the weakening by the keyway
    message: This is what you get for a plain shaft. The keyway weakens it.
  spline-height-doubled:
    label: took D − d as the height of a spline
    message: This is what you get with D − d as the height of a spline. That difference takes in a spline on each side of the shaft.
  spline-force-at-tip:
    label: put the force on a spline at its tip
    message: This is what you get with the force at the outer radius. It acts halfway up the side of a spline.
  one-spline-only:
    label: left out the number of splines
    message: This is what you get with one spline carrying the whole torque. They all share it.
  both-flanks-bear:
    label: loaded both sides of each spline
    message: This is what you get if both sides of a spline bear. A torque presses on only one.
  tensions-added-for-torque:
    label: added the belt tensions for the torque
    message: This is what you get by adding the belt tensions for the torque. They turn the pulley in opposite senses.
  tensions-subtracted-for-pull:
    label: subtracted the belt tensions for the pull on the shaft
    message: This is what you get by subtracting the belt tensions for the load on the shaft. Both sides pull it the same way.
  slack-side-ignored:
    label: left out the slack side of a belt
    message: This is what you get with the tight side of the belt alone. The slack side is in tension too.
  pulley-weight-left-out:
    label: left out the weight of the pulley
    message: This is what you get without the pulley's weight. It bends the shaft too.
  planes-added:
    label: added moments that act in different planes
    message: This is what you get by adding the two moments as numbers. They act in planes at right angles, so they add as vectors.
  one-plane-only:
    label: took the bending in one plane only
    message: This is what you get with the bending in one plane only. The shaft bends in both.
  span-as-cantilever:
    label: took the whole load to one bearing
    message: This is what you get if one bearing takes the whole load. Find the reactions first.
  bearings-as-built-in:
    label: took the bearings as built-in ends
    message: This is what you get with built-in ends. These bearings let the shaft tilt, so they are simple supports.
  rotor-at-midspan:
    label: put the rotor at midspan
    message: This is what you get with the rotor at the middle of the span. It is nearer to one bearing.
  J-for-I:
    label: used J in place of I
    message: This is what you get with the polar moment J in place of I. Bending depends on I, which is half as much.
  safety-factor-left-out:
    label: left out the safety factor
    message: This is what you get with the safety factor left out.
  safety-factor-inverted:
    label: applied the safety factor the wrong way
    message: This is what you get by multiplying the strength by the safety factor. The working stress has to be below the strength.
  shear-limit-not-halved:
    label: allowed the tensile limit in shear
    message: This is what you get with the tensile limit as the limit in shear. In a tensile test the greatest shear stress is half the tensile stress.
  tresca-for-von-mises:
    label: used Tresca's theory for von Mises'
    message: This is what you get with Tresca's √(σ² + 4τ²). The von Mises stress gives less weight to shear.
  torque-left-out:
    label: left out the torque
    message: This is what you get from bending alone. The torque adds to the stress.
  equivalent-moment-not-halved:
    label: left the ½ out of the equivalent moment
    message: This is what you get without the ½ in the equivalent bending moment. With no torque, it has to equal the bending moment.
  shock-factor-left-out:
    label: left out a shock factor
    message: This is what you get with a shock factor left out. The moment and the torque each have their own.
  range-for-amplitude:
    label: used the range as the amplitude
    message: This is what you get with the whole range as the alternating part. The load swings half its range each way from the mean.
  peak-for-mean:
    label: used the greatest load as the mean
    message: This is what you get with the greatest value as the mean. The mean lies midway between the extremes.
  mean-stress-ignored:
    label: left out the mean stress
    message: This is what you get from the alternating stress alone. The mean stress uses up some of the strength too.
  fatigue-strengths-swapped:
    label: swapped the endurance limit and the static strength
    message: This is what you get with the two strengths swapped. The endurance limit goes with the alternating stress.
  fatigue-ignored:
    label: set the alternating stress against the static strength
    message: This is what you get with the static strength for both parts of the stress. The alternating part causes fatigue.
  rad-per-second-as-rpm:
    label: gave rad/s as rpm
    message: This is what you get by giving a speed in rad/s as if it were in rpm.
    misread: x*pi/30
  eccentricity-added:
    label: gave the orbit of the centre of mass for the shaft's deflection
    message: This is the radius at which the rotor's centre of mass moves. The shaft's deflection differs from it by the eccentricity.
  whirl-feedback-ignored:
    label: left the shaft's deflection out of the centrifugal force
    message: This is what you get with the centrifugal force of the eccentricity alone. The shaft's own deflection changes the radius too.

laws:
  force-on-key:
    title: Force on the key
    why: The key passes the torque as a force at the surface of the shaft, so its lever arm is the shaft's radius.
    equation: T = F*D/2
    symbols: {T: torque, F: force, D: length}
    mistakes:
      diameter-for-radius: T = F*D

  key-shear:
    title: Shear of the key
    why: The key would shear on the one plane where shaft and hub meet, whose area is its width times its length.
    equation: F = tau*b*L
    symbols: {F: force, tau: stress, b: length, L: length, h: length}
    companions: {A_s: b*L}
    mistakes:
      key-sides-swapped: F = tau*h*L
      key-in-double-shear: F = 2*tau*b*L

  key-crushing:
    title: Crushing of the key
    why: Half the key's height lies in the shaft and half in the hub, so the whole force bears on half of a side.
    equation: F = sigma*h*L/2
    symbols: {F: force, sigma: stress, h: length, L: length, b: length}
    companions: {A_c: h*L/2}
    mistakes:
      whole-key-height: F = sigma*h*L
      key-sides-swapped: F = sigma*b*L/2

  keyed-shaft-torque:
    title: Strength of the keyed shaft
    why: The keyway leaves the shaft a share $k$ of the strength that the torsion formula gives for a plain one.
    equation: T = k*pi*tau*D^3/16
    symbols: {T: torque, k: ratio, tau: stress, D: length}
    companions: {J: pi*D^4/32, Z_p: pi*D^3/16, T_plain: pi*tau*D^3/16}
    mistakes:
      keyway-ignored: T = pi*tau*D^3/16
      I-for-J: T = k*pi*tau*D^3/32

  spline-height:
    title: Height of a spline
    why: A spline stands between the root radius and the outer radius.
    equation: h = (D - d)/2
    symbols: {h: length, D: length, d: length}
    mistakes:
      spline-height-doubled: h = D - d

  spline-mean-radius:
    title: Mean radius of the splines
    why: The pressure is uniform, so its resultant acts halfway up the side of a spline.
    equation: r_m = (D + d)/4
    symbols: {r_m: length, D: length, d: length}
    companions: {D_m: (D + d)/2}
    mistakes:
      diameter-for-radius: r_m = (D + d)/2
      spline-force-at-tip: r_m = D/2

  spline-torque:
    title: Torque of the splines
    why: One side of each spline bears, over its height and the length of the hub, and all these forces act at the mean radius.
    equation: T = n*p*h*L*r_m
    symbols: {T: torque, n: count, p: stress, h: length, L: length, r_m: length}
    companions: {A_one: h*L, A_all: n*h*L, F_one: p*h*L, F_all: n*p*h*L}
    mistakes:
      one-spline-only: T = p*h*L*r_m
      both-flanks-bear: T = 2*n*p*h*L*r_m

  spline-friction:
    title: Force to slide the hub
    why: The forces on the sides of the splines add up to $T/r_m$, and friction is $mu$ times that.
    equation: F_a = mu*T/r_m
    symbols: {F_a: force, mu: ratio, T: torque, r_m: length}
    companions: {F_t: T/r_m}

  belt-torque:
    title: Torque on a pulley
    why: The two sides of a belt turn the pulley in opposite senses, so the torque is the difference of their tensions times its radius.
    equation: T = (F_1 - F_2)*D/2
    symbols: {T: torque, F_1: force, F_2: force, D: length}
    mistakes:
      tensions-added-for-torque: T = (F_1 + F_2)*D/2
      slack-side-ignored: T = F_1*D/2
      diameter-for-radius: T = (F_1 - F_2)*D

  belt-pull:
    title: Pull of a belt on the shaft
    why: The two sides of the belt are parallel and pull the same way, so their tensions add.
    equation: F = F_1 + F_2
    symbols: {F: force, F_1: force, F_2: force}
    mistakes:
      tensions-subtracted-for-pull: F = F_1 - F_2
      slack-side-ignored: F = F_1

  bearing-reaction:
    title: Reaction at a bearing
    why: Take moments about the other bearing, in the plane of the load.
    equation: R*L = F*b
    symbols: {R: force, L: length, F: force, b: length}

  resultant-moment:
    title: Resultant bending moment
    why: Moments in planes at right angles add as vectors, and a round shaft is equally strong about every diameter.
    equation: M = sqrt(M_v^2 + M_h^2)
    symbols: {M: moment, M_v: moment, M_h: moment}
    mistakes:
      planes-added: M = M_v + M_h
      one-plane-only: M = max(M_v, M_h)

  shaft-for-equivalent-torque:
    title: Greatest shear stress under bending and torsion
    why: Use the torsion formula, as if the solid shaft carried the equivalent torque alone.
    equation: tau = 16*T_e/(pi*D^3)
    symbols: {tau: stress, T_e: torque, D: length}
    companions: {J_own: pi*D^4/32, Z_p: pi*D^3/16}
    mistakes:
      I-for-J: tau = 32*T_e/(pi*D^3)

  stress-with-safety-factor:
    title: Working stress
    why: The working stress is the strength divided by the safety factor.
    equation: sigma = S_y/n
    symbols: {sigma: stress, S_y: stress, n: ratio}
    mistakes:
      safety-factor-left-out: sigma = S_y
      safety-factor-inverted: sigma = S_y*n

  tresca-shear-limit:
    title: Limit in shear, by Tresca
    why: A tensile specimen has a greatest shear stress of half its tensile stress, and the shaft may have the same.
    equation: tau = sigma/2
    symbols: {tau: stress, sigma: stress}
    mistakes:
      shear-limit-not-halved: tau = sigma

  equivalent-moment:
    title: Equivalent bending moment
    why: This moment, acting alone, would cause the same greatest principal stress as the moment and the torque together.
    equation: M_e = (M + T_e)/2
    symbols: {M_e: moment, M: moment, T_e: torque}
    mistakes:
      equivalent-moment-not-halved: M_e = M + T_e
      torque-left-out: M_e = M
      J-for-I: M_e = (M + sqrt(4*T_e^2 - 3*M^2))/2

  von-mises-moment:
    title: Equivalent moment, by von Mises
    why: The von Mises stress is $sqrt(sigma^2 + 3*tau^2)$, and a torque causes half the stress of an equal moment. This moment alone would cause that von Mises stress.
    equation: M_e = sqrt(M^2 + 3*T^2/4)
    symbols: {M_e: moment, M: moment, T: torque}
    mistakes:
      tresca-for-von-mises: M_e = sqrt(M^2 + T^2)
      torque-left-out: M_e = abs(M)
      # With J in the bending formula, a moment seems to cause no more stress than an equal torque.
      J-for-I: M_e = sqrt(M^2 + 3*T^2)

  solid-shaft-bending:
    title: Bending formula for a solid shaft
    why: Bending stress is greatest at the surface, where $sigma = M*r/I$.
    equation: sigma = 32*M/(pi*D^3)
    symbols: {sigma: stress, M: moment, D: length}
    companions: {I_own: pi*D^4/64, Z_own: pi*D^3/32}
    mistakes:
      J-for-I: sigma = 16*M/(pi*D^3)
      radius-for-diameter: D

  shock-factor:
    title: Allowance for shock and fatigue
    why: Each steady load is multiplied by its own factor before the two are combined.
    equation: x = K*x_0
    symbols: {x: any, K: ratio, x_0: any}
    mistakes:
      shock-factor-left-out: x = x_0

  cycle-mean:
    title: Mean of a cycle
    why: The mean lies midway between the two extremes, taken with their signs.
    equation: x_m = (x_max + x_min)/2
    symbols: {x_m: any, x_max: any, x_min: any}
    signed: x_m
    mistakes:
      peak-for-mean: x_m = x_max

  cycle-amplitude:
    title: Alternating part of a cycle
    why: The alternating part, or amplitude, is half the range from one extreme to the other.
    equation: x_a = (x_max - x_min)/2
    symbols: {x_a: any, x_max: any, x_min: any}
    mistakes:
      range-for-amplitude: x_a = x_max - x_min

  soderberg-diameter:
    title: The Soderberg line
    why: The line is $sigma_a/S_e + sigma_m/S_y = 1/n$, and each bending stress is $32*M/(pi*D^3)$.
    equation: 32/(pi*D^3)*(M_a/S_e + M_m/S_y) = 1/n
    symbols: {D: length, M_a: moment, M_m: moment, S_e: stress, S_y: stress, n: ratio}
    companions: {sigma_a: 32*M_a/(pi*D^3), sigma_m: 32*M_m/(pi*D^3), I: pi*D^4/64, Z_own: pi*D^3/32}
    mistakes:
      mean-stress-ignored: 32/(pi*D^3)*M_a/S_e = 1/n
      fatigue-ignored: 32/(pi*D^3)*(M_a + M_m)/S_y = 1/n
      safety-factor-left-out: 32/(pi*D^3)*(M_a/S_e + M_m/S_y) = 1
      J-for-I: 16/(pi*D^3)*(M_a/S_e + M_m/S_y) = 1/n

  goodman-diameter:
    title: The Goodman line
    why: The line is $sigma_a/S_e + sigma_m/S_ut = 1/n$, and each stress is $32*M/(pi*D^3)$ for its equivalent moment.
    equation: 32/(pi*D^3)*(M_a/S_e + M_m/S_ut) = 1/n
    symbols: {D: length, M_a: moment, M_m: moment, S_e: stress, S_ut: stress, n: ratio}
    companions: {sigma_a: 32*M_a/(pi*D^3), sigma_m: 32*M_m/(pi*D^3), I: pi*D^4/64, J: pi*D^4/32}
    mistakes:
      mean-stress-ignored: 32/(pi*D^3)*M_a/S_e = 1/n
      fatigue-strengths-swapped: 32/(pi*D^3)*(M_a/S_ut + M_m/S_e) = 1/n
      safety-factor-left-out: 32/(pi*D^3)*(M_a/S_e + M_m/S_ut) = 1
      J-for-I: 16/(pi*D^3)*(M_a/S_e + M_m/S_ut) = 1/n

  round-second-moment:
    title: Second moment of a solid round section
    why: The second moment of area about a diameter measures how well the section resists bending.
    equation: I = pi*D^4/64
    symbols: {I: second_moment, D: length}
    mistakes:
      J-for-I: I = pi*D^4/32

  deflection-under-rotor:
    title: Static deflection at the rotor
    why: The shaft is a simply supported beam with one point load, and the deflection that counts is the one under that load.
    equation: delta = W*a^2*b^2/(3*E*I*(a + b))
    symbols: {delta: length, W: force, a: length, b: length, E: stress, I: second_moment}
    companions: {k: W/delta, L_span: a + b}
    mistakes:
      rotor-at-midspan: delta = W*(a + b)^3/(48*E*I)
      bearings-as-built-in: delta = W*a^3*b^3/(3*E*I*(a + b)^3)

  whirling-speed:
    title: Whirling speed
    why: A shaft whirls when it turns at its natural frequency in bending. The mass is $W/g$ and the stiffness is $W/delta$.
    equation: N_c = sqrt(g/delta)
    symbols: {N_c: speed, g: acceleration, delta: length}
    mistakes:
      rad-per-second-as-rpm: N_c

  whirl-deflection:
    title: Deflection of the running shaft
    why: The shaft's stiffness balances the centrifugal force on the rotor, whose centre of mass is off the axis by the deflection and the eccentricity together.
    equation: y = e/abs((N_c/N)^2 - 1)
    symbols: {y: length, e: length, N_c: speed, N: speed}
    mistakes:
      eccentricity-added: y = e/abs(1 - (N/N_c)^2)
      whirl-feedback-ignored: y = e*(N/N_c)^2
