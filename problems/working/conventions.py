"""The letters and words that textbooks use for each sort of quantity."""

import re
from dataclasses import dataclass

from problems.expressions.greek import GREEK


@dataclass(frozen=True)
class Role:
    meaning: str
    kinds: tuple[str, ...]
    stems: tuple[str, ...]
    """The letters that may stand for it, with any subscript."""
    sure_stems: tuple[str, ...]
    """Those that, with no subscript, hardly ever stand for something that the problem lacks."""
    words: tuple[str, ...]
    own_stems: tuple[str, ...]
    """A problem's quantity has this role only if it has one of these letters. Empty for any letter."""


def _role(meaning: str, kinds: str, stems: str, sure: str, words: str, own: str = "") -> Role:
    return Role(meaning, *(tuple(text.split()) for text in (kinds, stems, sure, words, own)))


ROLES = (
    _role("diameter", "length", "D d", "D d", "diameter dia", "D d"),
    _role("radius", "length", "R r c rho", "R r c", "radius", "R r c rho"),
    _role("deflection", "length", "delta Delta y x e u v", "delta",
          "deflection extension elongation compression", "delta Delta y"),
    _role("length", "length", "L l x a b", "", "length span distance", "L l x a b"),
    _role("thickness", "length", "t h", "", "thickness depth height", "t h"),
    _role("polar second moment of area", "second_moment", "J I", "J", "polar inertia", "J"),
    _role("second moment of area", "second_moment", "I", "", "inertia"),
    _role("section modulus", "section_modulus", "Z S W", "", "modulus"),
    _role("area", "area", "A a", "", "area"),
    _role("volume", "volume", "V v", "", "volume"),
    _role("torque", "torque", "T M R", "T", "torque couple moment reaction"),
    _role("bending moment", "moment", "M T", "", "moment couple"),
    _role("force", "force", "F W P R V N Q", "", "force load weight reaction"),
    _role("shear modulus", "stress", "G C N", "G", "modulus rigidity", "G"),
    _role("Young's modulus", "stress", "E", "E", "modulus", "E"),
    _role("stress", "stress pressure", "tau sigma f q s S t p", "tau sigma", "stress pressure"),
    _role("angle", "angle", "theta phi alpha beta psi Phi", "theta phi", "angle twist rotation"),
    _role("angular speed in rad/s", "speed", "omega w N n Omega", "omega", "speed velocity"),
    _role("frequency", "frequency", "f n N", "", "frequency"),
    _role("power", "power", "P H W", "", "power"),
    _role("stiffness", "stiffness torsional_stiffness", "k K s S q", "", "stiffness rate constant"),
    _role("energy", "energy", "U E W", "", "energy work resilience"),
    _role("strain", "strain", "gamma epsilon e", "", "strain"),
    _role("number", "count ratio turns", "n N", "", "number coils turns plates leaves bolts", "n N"),
    _role("ratio", "ratio percent", "m C c K k S r", "", "ratio index factor saving"),
)  # fmt: skip

STEMS = frozenset(stem for role in ROLES for stem in role.stems)

SUBSCRIPT_WORD = re.compile(
    "max|min|mean|avg|ave|all|allow|allowable|perm|lim|limit|tot|total|req|reqd|net|out|outer|inner|solid"
    "|hollow|steel|brass|bronze|alu|shaft|bolt|wire|design|act|actual"
)
ONE_USE = frozenset({"J", "tau", "sigma", "theta", "omega"})
"""A student would not take these for a quantity of another sort."""
SAME_QUANTITY = frozenset({"J_p", "I_p", "I_P", "J_P", "M_t", "f_s", "tau_max", "tau_s", "T_mean", "T_max"})
"""Subscripts that leave little doubt of what is meant."""

_STEM = re.compile(
    rf"({'|'.join(sorted(GREEK, key=len, reverse=True))}|[A-Za-z])(?:_?([0-9]\w*)|_(\w+))?('*)"
)


def stem_and_subscript(name: str) -> tuple[str, str]:
    """A word, such as gap, is its own stem."""
    if found := _STEM.fullmatch(name):
        return found[1], (found[2] or found[3] or "") + found[4]
    stem, _, subscript = name.partition("_")
    return stem, subscript


def role_of(stem: str, kind: str) -> Role | None:
    fitting = (role for role in ROLES if kind in role.kinds)
    return next((role for role in fitting if stem in role.own_stems or not role.own_stems), None)
