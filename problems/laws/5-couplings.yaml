title: Couplings and rivet groups

mistakes:
  count-left-out:
    label: left out the number of bolts or rivets
    message: This is what you get with the number of bolts or rivets left out. Every one of them carries load.
  circles-equally-stressed:
    label: gave both bolt circles the same stress
    message: This is what you get with both circles at the same stress. A bolt's stress is proportional to the radius of its circle.
  inner-circle-left-out:
    label: left out the inner bolt circle
    message: This is what you get from the outer circle alone. The inner bolts carry torque too.
  inner-circle-governs:
    label: put the greatest stress on the inner bolt circle
    message: This is what you get by taking the inner circle's stress as the greatest. The outer bolts are strained the most.
  distances-not-squared:
    label: used Σρ for Σρ²
    message: This is what you get with Σρ in place of Σρ². A rivet's force and its lever arm both grow with its distance.
  wrong-rivet:
    label: let the wrong rivet govern
    message: This is what you get when the wrong rivet governs. The one farthest from the centroid is stressed the most.
  centroid-midway:
    label: put the centroid midway between the rows
    message: This is what you get with the centroid midway between the lines of rivets. It lies nearer the line that has more.
  couple-doubled:
    label: counted a couple twice
    message: This is what you get by giving each force the whole arm. A couple is one force times the distance between the two.
  couple-halved:
    label: used half the arm of a couple
    message: This is what you get with half the arm. A couple is one force times the whole distance between the two.
  first-couple-left-out:
    label: left out the couple that already acts
    message: This is what you get without the first couple. It still acts, and the rivets carry only the difference.
  least-for-greatest:
    label: found the least opposing couple, not the greatest
    message: This is what you get with the first couple still the larger. The greatest opposing couple loads the rivets the other way.
  one-bolt-size:
    label: gave the bolts of both circles one size
    message: This is what you get with the same area for every bolt. Each circle has its own size of bolt.
  direct-shear-left-out:
    label: left out the rivets' shares of the load itself
    message: This is what you get from the load's moment alone. Each rivet also carries an equal share of the load itself.
  eccentricity-ignored:
    label: ignored the moment of an eccentric load
    message: This is what you get with the load through the centroid. Its moment about the centroid loads the rivets too.
  rivet-forces-added:
    label: added a rivet's two forces as numbers
    message: This is what you get by adding the sizes of a rivet's two forces. They act in different directions, so add them as vectors.

laws:
  bolt-circle-torque:
    title: Torque of the bolts
    why: Each bolt carries a shear force $A*tau$ at the radius of its circle, and the moments of these forces add.
    # The circles are listed from the outside in.
    equation: T = sum(n_i*A*tau_i*D_i/2)
    symbols: {T: torque, n_i: count, A: area, tau_i: stress, D_i: length}
    mistakes:
      radius-for-diameter: D_i
      diameter-for-radius: D_i
      count-left-out: T = sum(A*tau_i*D_i/2)
      inner-circle-left-out: T = n_first*A*tau_first*D_first/2
      inner-circle-governs: T = sum(n_i*A*tau_i*D_i/2)*D_first/D_last

  bolt-circle-stress:
    title: Stress on the inner circle
    why: The flanges are rigid, so a bolt's shear strain is proportional to the radius of its circle.
    equation: tau_2/(G_2*D_2) = tau_1/(G_1*D_1)
    symbols: {tau_1: stress, G_1: stress, D_1: length, tau_2: stress, G_2: stress, D_2: length}
    mistakes:
      circles-equally-stressed: tau_2 = tau_1
      ratio-upside-down: tau_2*D_2/G_2 = tau_1*D_1/G_1

  couple:
    title: Moment of the couple
    why: The moment of a couple is one of its forces times the distance between them.
    equation: T = F*arm
    symbols: {T: torque, F: force, arm: length}
    mistakes:
      couple-doubled: T = 2*F*arm
      couple-halved: T = F*arm/2

  rivet-centroid:
    title: Centroid of the rivets
    why: The plate turns about the centroid of the rivets. They are all alike, so it lies at the mean of their positions.
    equation: x_c = sum(n_i*x_i)/sum(n_i)
    symbols: {x_c: length, n_i: count, x_i: length}
    mistakes:
      centroid-midway: x_c = (x_first + x_last)/2

  rivet-polar-moment:
    title: Polar moment of the group
    why: Each rivet adds its area times the square of its distance from the centroid.
    equation: J = A*sum(n_i*rho_i^2)
    symbols: {J: second_moment, A: area, n_i: count, rho_i: length}
    mistakes:
      count-left-out: J = A*sum(rho_i^2)
      # With every rivet at the greatest stress; then as worked in metres, in millimetres and in inches.
      distances-not-squared:
        - J = A*sum(n_i*rho_i)*max(rho_i)
        - J = A*sum(n_i*rho_i)
        - J = A*sum(n_i*rho_i)*0.001
        - J = A*sum(n_i*rho_i)*0.0254

  farthest-rivet:
    title: The rivet that governs
    why: The rivet farthest from the centroid is stressed the most.
    equation: rho = max(rho_i)
    symbols: {rho: length, rho_i: length}
    mistakes:
      wrong-rivet: rho = min(rho_i)

  rivet-stress:
    title: Stress in a rivet
    why: The plate is rigid, so the torsion formula holds, with distances measured from the centroid of the rivets.
    equation: tau = T*rho/J
    symbols: {tau: stress, T: torque, rho: length, J: second_moment}

  torque-at-limit:
    title: Torque at the allowable stress
    why: Stress is proportional to torque, so scale the torque until the greatest stress is the allowable one.
    equation: T_limit = T*tau/tau_max
    symbols: {T_limit: torque, T: torque, tau: stress, tau_max: stress}

  opposing-couple:
    title: Greatest opposing couple
    why: The opposing couple first cancels the one that acts already, and then loads the joint to its limit the other way.
    equation: T_opposing = T + T_limit
    symbols: {T_opposing: torque, T: torque, T_limit: torque}
    mistakes:
      first-couple-left-out: T_opposing = T_limit
      least-for-greatest: T_opposing = T - T_limit

  one-circle-torque:
    title: Torque of one circle of bolts
    why: Each bolt carries its stress times its area, at the radius of its circle.
    equation: T = n*tau*pi*d^2*D/8
    symbols: {T: torque, n: ratio, tau: stress, d: length, D: length}
    mistakes:
      radius-for-diameter: D
      diameter-for-radius: [D, d]

  eccentric-rivet-stress:
    title: Stress in a rivet under an eccentric load
    why: Move the load to the centroid, and add its moment. A rivet takes an equal share of the load, and a force from the moment at right angles to its radius. Add the two as vectors.
    # From the centroid, x is measured towards the load's line of action, and y along it.
    equation: tau = P*sqrt((1/(n*A) + e*x/J)^2 + (e*y/J)^2)
    symbols: {tau: stress, P: force, n: count, A: area, e: length, x: length, y: length, J: second_moment}
    mistakes:
      direct-shear-left-out: tau = P*e*sqrt(x^2 + y^2)/J
      eccentricity-ignored: tau = P/(n*A)
      rivet-forces-added: tau = P*(1/(n*A) + e*sqrt(x^2 + y^2)/J)
