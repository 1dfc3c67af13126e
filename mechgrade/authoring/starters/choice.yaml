id: my-question
title: Where a shaft is most stressed
type: choice
topic: shafts
difficulty: easy

statement: |
  A solid circular shaft is twisted elastically.
  Where is the shear stress greatest?

# Each student gets one right option and up to three
# wrong ones, in their own order.
right:
  - text: At the outer surface.
    why: The stress grows in proportion to the radius.
wrong:
  - text: Along the shaft's axis.
    why: The axis is not strained at all.
  - text: Halfway to the surface.
    why: The stress there is half of the greatest.
  - text: It is the same throughout.
    why: That holds only once the whole section has yielded.
