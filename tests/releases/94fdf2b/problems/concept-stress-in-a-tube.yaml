id: concept-stress-in-a-tube
title: How stress varies in a tube
type: choice
topic: shafts
difficulty: medium
tags: [theory, hollow shaft, shear stress]
statement: |
  The bore of a hollow circular shaft is half its outer diameter. The shaft is of one material and in pure
  elastic torsion. Which statement is true?
right:
  - text: The stress at the bore is half that at the outer surface.
    why: Stress is proportional to the radius, measured from the axis.
  - text: The stress rises linearly from the bore to the outer surface.
    why: The straight line of a solid shaft still holds, with its inner part missing.
  - text: Its polar moment is 15/16 of that of the unbored shaft.
    why: The bore takes away $(1/2)^4$ of the polar moment.
wrong:
  - text: The stress is zero at the bore and greatest at the outer surface.
    why: The stress would be zero only on the axis, where there is no material.
  - text: The stress is greater at the bore than at the outer surface.
    why: The bore is nearer the axis, so it is strained less.
  - text: The stress at the bore is a quarter of that outside.
    why: Stress varies with the radius, not with its square.
  - text: The stress is the same right through the wall.
    why: That is a fair approximation only for a thin wall.
  - text: Its polar moment is 3/4 of that of the unbored shaft.
    why: That is the ratio of the areas; polar moments go with the fourth power.
  - text: Its polar moment is half of that of the unbored shaft.
    why: The material near the axis adds very little to the polar moment.
