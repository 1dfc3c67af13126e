title: Compound shafts

mistakes:
  applied-for-internal:
    label: used an applied torque as the internal torque
    message: This is what you get with an applied torque where the internal torque belongs. Cut the segment, and add all the torques on one side.
  torques-unsigned:
    label: added torques without their signs
    message: This is what you get by adding the torques without their signs. Torques of opposite sense partly cancel.
  twists-unsigned:
    label: added twists without their signs
    message: This is what you get by adding the twists without their signs. Segments that twist opposite ways partly cancel.
  one-segment-only:
    label: counted the twist of one segment only
    message: This is what you get from the twist of one segment alone. Every segment adds its own.
  shared-without-modulus:
    label: shared the load without regard to G
    message: This is what you get by leaving out the shear moduli. The materials differ, so G does not cancel.
  shared-without-length:
    label: shared the torque without regard to length
    message: This is what you get by leaving out the lengths. A longer segment twists more easily.
  shares-swapped:
    label: gave the larger share to the more flexible part
    message: This is what you get with the shares the wrong way round. The stiffer part takes more of the torque.
  lengths-equal:
    label: took equal twists to mean equal lengths
    message: This is what you get with equal lengths. For equal twists, a stiffer segment has to be longer.
  lengths-inverted:
    label: made the stiffer segment the shorter
    message: This is what you get with the lengths in inverse proportion to J. For equal twists, a stiffer segment has to be longer.

laws:
  internal-torque:
    title: Internal torque
    why: Cut the segment. The torque in it is the sum, with signs, of the torques on one side of the cut.
    # The torques are listed towards the cut. They may be multiples of a torque that is not known yet.
    equation: T = sum(T_i)
    symbols: {T: any, T_i: any}
    signed: T
    mistakes:
      applied-for-internal: T = T_last
      torques-unsigned: T = sum(abs(T_i))

  series-twist:
    title: Twist of segments in series
    why: Each segment twists under its own internal torque, and the twists add with their signs.
    equation: theta = sum(T_i*L_i/(G_i*J_i))
    symbols: {theta: angle, T_i: torque, L_i: length, G_i: stress, J_i: second_moment}
    mistakes:
      degrees-as-radians: theta
      radians-as-degrees: theta
      angle-rounded-early: theta
      twists-unsigned: theta = sum(abs(T_i)*L_i/(G_i*J_i))
      one-segment-only: [theta = T_first*L_first/(G_first*J_first), theta = T_last*L_last/(G_last*J_last)]
      series-as-parallel: theta = T_last/sum(G_i*J_i/L_i)

  uniform-shaft-twist:
    title: Twist of a uniform shaft under several torques
    why: The twists of the segments add with their signs, and all have the same rigidity $G*J$. Only the size of the sum matters.
    equation: theta = abs(sum(T_i*L_i))/(G*J)
    symbols: {theta: angle, T_i: torque, L_i: length, G: stress, J: second_moment}
    mistakes:
      degrees-as-radians: theta
      radians-as-degrees: theta
      angle-rounded-early: theta
      twists-unsigned: theta = sum(abs(T_i)*L_i)/(G*J)
      one-segment-only: theta = abs(T_last)*L_last/(G*J)

  equal-twist-lengths:
    title: Lengths that twist equally
    why: Segments of one material under one torque twist equally if $L/J$ is the same for each.
    equation: L_1/J_1 = L_2/J_2
    symbols: {L_1: length, J_1: second_moment, L_2: length, J_2: second_moment}
    companions: {theta_1: T*L_1/(G*J_1), theta_2: T*L_2/(G*J_2)}
    mistakes:
      lengths-equal: L_1 = L_2
      lengths-inverted: L_1*J_1 = L_2*J_2

  torques-add:
    title: Equilibrium
    why: The parts resist the applied torque together, so their torques add up to it.
    equation: T = sum(T_i)
    symbols: {T: torque, T_i: torque}
    mistakes:
      parallel-as-series: [T = T_first, T = T_last]

  common-twist:
    title: Compatibility
    why: The parts are joined, so they twist through the same angle.
    equation: T_1*L_1/(G_1*J_1) = T_2*L_2/(G_2*J_2)
    symbols:
      {T_1: torque, L_1: length, G_1: stress, J_1: second_moment,
       T_2: torque, L_2: length, G_2: stress, J_2: second_moment}
    companions: {theta_1: T_1*L_1/(G_1*J_1), theta_2: T_2*L_2/(G_2*J_2), k_1: G_1*J_1/L_1, k_2: G_2*J_2/L_2}
    mistakes:
      parallel-as-series: T_1 = T_2
      shared-equally: T_1 = T_2
      shared-without-modulus: T_1*L_1/J_1 = T_2*L_2/J_2
      shared-without-length: T_1/(G_1*J_1) = T_2/(G_2*J_2)
      shares-swapped: T_2*L_1/(G_1*J_1) = T_1*L_2/(G_2*J_2)

  common-twist-at-stress:
    title: Compatibility at given stresses
    why: Both segments twist through the same angle, which is $2*tau*L/(G*D)$ in terms of the surface stress. Each ratio is segment 2 over segment 1.
    equation: length_ratio = diameter_ratio*tau_1*G_2/(tau_2*G_1)
    symbols: {length_ratio: ratio, diameter_ratio: ratio, tau_1: stress, G_1: stress, tau_2: stress, G_2: stress}
    companions: {L_1: L, L_2: length_ratio*L}
    mistakes:
      shared-without-modulus: length_ratio = diameter_ratio*tau_1/tau_2
      shared-without-length: 1 = diameter_ratio*tau_1*G_2/(tau_2*G_1)
      ratio-upside-down: 1/length_ratio = diameter_ratio*tau_1*G_2/(tau_2*G_1)

  torque-ratio-at-stress:
    title: Torques at given stresses
    why: The torque in a solid shaft is proportional to $tau*D^3$.
    equation: T_2 = T_1*diameter_ratio^3*tau_2/tau_1
    symbols: {T_1: torque, T_2: torque, diameter_ratio: ratio, tau_1: stress, tau_2: stress}
    mistakes:
      parallel-as-series: T_2 = T_1
      shared-equally: T_2 = T_1

  wall-reaction:
    title: Reaction of a wall
    why: Between walls the twists sum to zero. So the reaction, acting on every segment, undoes the twist that the applied torques would give that end if it were free.
    # T_i is the sum of the torques applied between this wall and the segment.
    equation: T_wall*sum(L_i/(G_i*J_i)) = sum(T_i*L_i/(G_i*J_i))
    symbols: {T_wall: torque, T_i: torque, L_i: length, G_i: stress, J_i: second_moment}
    mistakes:
      shared-equally: T_wall = T_last/2
      shared-without-modulus: T_wall*sum(L_i/J_i) = sum(T_i*L_i/J_i)
      shared-without-length: T_wall*sum(1/(G_i*J_i)) = sum(T_i/(G_i*J_i))
