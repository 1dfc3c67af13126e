"""A student who works a problem either carefully or with one slip."""

import math
from typing import NamedTuple

SOLUTIONS = {}


def solution(function):
    SOLUTIONS[function.__name__.replace("_", "-")] = function
    return function


class OutOfScope(Exception):
    """The givens contradict the statement, as with a bore wider than its shaft."""


class Slip(NamedTuple):
    mistake: str
    form: str
    """One of the ways in which the mistake can be made."""
    step: str
    """The one step in which it is made, or "" for all the way through."""


class Student:
    def __init__(self, slip=None, units="si", in_feet=()):
        self.slip = slip
        self.units = units
        self.in_feet = in_feet
        """The SI values of the givens that the statement shows in ft, lbf·ft or kip·ft."""
        self.chances = {}
        """Every slip that the solution gave a chance to make, in order."""

    def errs(self, mistake, step="", forms=("",)):
        for form in forms:
            self.chances[Slip(mistake, form, "")] = self.chances[Slip(mistake, form, step)] = None
        slip = self.slip
        return slip is not None and slip.mistake == mistake and slip.form in forms and slip.step in ("", step)

    def assume(self, condition):
        if self.slip is None and not condition:
            raise OutOfScope

    def length(self, given):
        """A given length, as it goes into a formula that is worked in inches."""
        return given / 12 if given in self.in_feet and self.errs("feet-and-inches", "length") else given

    def torque(self, value, given=None):
        """A torque, in the unit of the `given` that it came from, as it goes into such a formula."""
        in_feet = (value if given is None else given) in self.in_feet
        return value / 12 if in_feet and self.errs("feet-and-inches", "torque") else value

    def horsepower_slip(self):
        """550 ft·lbf/s goes with torques in lbf·ft, and the formulas for stress with lbf·in."""
        return 12 if self.units == "us" and self.errs("feet-and-inches", "torque") else 1

    def radians(self, given):
        if self.errs("degrees-as-radians"):
            return math.degrees(given)
        return round(given, 2) if self.errs("angle-rounded-early") else given

    def angle_answer(self, radians):
        return math.radians(radians) if self.errs("radians-as-degrees") else radians

    def omega(self, speed):
        rpm = speed * 30 / math.pi
        if self.errs("rpm-as-rad-per-second"):
            return rpm
        if self.errs("sixty-dropped"):
            return 2 * math.pi * rpm
        return rpm / 60 if self.errs("two-pi-dropped") else speed

    def half(self):
        return 1 if self.errs("half-left-out") else 0.5

    def least(self, mistake, *values):
        return max(values) if self.errs(mistake) else min(values)

    def greatest(self, mistake, *values):
        return min(values) if self.errs(mistake) else max(values)

    def round_up(self, count):
        if self.errs("not-rounded"):
            return count
        # A count that is whole but for floating-point error needs no extra plate or coil.
        count = round(count, 9)
        return math.floor(count) if self.errs("rounded-down") else math.ceil(count)
