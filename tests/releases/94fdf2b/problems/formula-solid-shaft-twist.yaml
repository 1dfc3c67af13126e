id: formula-solid-shaft-twist
title: Twist of a solid shaft
type: symbolic
topic: shafts
difficulty: easy
tags: [theory, solid shaft, twist]
statement: |
  A uniform solid circular shaft carries the same torque all along its length. Write a formula for the
  angle, in radians, through which one end turns relative to the other.
symbols:
  T: {meaning: torque, kind: torque, range: 0.5 to 20 kN*m}
  L: {meaning: length, kind: length, range: 0.3 to 3 m}
  G: {meaning: shear modulus, kind: stress, range: 25 to 85 GPa}
  D: {meaning: diameter of the shaft, kind: length, range: 40 to 200 mm}
ask:
  theta:
    label: Angle of twist, in radians
    kind: angle
    key: 32*T*L/(pi*G*D^4)
    wrong:
      I-for-J: 64*T*L/(pi*G*D^4)
      diameter-for-radius: 2*T*L/(pi*G*D^4)
derivation:
  - why: Start from the polar moment of the section.
    working: J = pi*D^4/32
  - why: Rearrange the torsion equation, $T/J = G*theta/L$.
    working: theta = T*L/(G*J) = 32*T*L/(pi*G*D^4)
