"""How well wrong answers are diagnosed: python benchmarks/diagnosis.py

The mistaken answers come from tests/problems/builtin/independent, which shares no code with the engine.
Each is typed to three and to four figures, alone and with the other parts.
Guesses are log-uniform within a factor of ten.
"""

import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from tests.problems.builtin.independent import SOLUTIONS
from tests.problems.builtin.independent.measuring import diagnose_guesses, diagnose_mistakes

VARIANTS, GUESSES, SEED = 20, 100, 2
LEAST_NAMED, MOST_BY_CHANCE = 0.95, 0.05


def report_mistakes() -> bool:
    found = diagnose_mistakes(SOLUTIONS, VARIANTS, SEED)
    wrong = found.wrong.total()
    print(f"{wrong} wrong answers from {found.solutions} mistaken solutions of {len(SOLUTIONS)} problems:")
    print(f"  named rightly: {found.named.total() / wrong:.1%} (regression check: {LEAST_NAMED:.0%})")
    print(f"  named first: {found.first.total() / wrong:.1%}")
    typed, named = Counter(), Counter()
    for case, count in found.wrong.items():
        typed[case[0]] += count
        named[case[0]] += found.named[case]
    for problem_id in typed:
        if (share := named[problem_id] / typed[problem_id]) < LEAST_NAMED:
            print(f"  below the target, {problem_id}: {share:.1%}")
    print(f"  mistaken solutions with full marks: {len(found.full_marks)} (target 0)")
    return found.named.total() / wrong >= LEAST_NAMED and not found.full_marks


def report_guesses(title: str, *, whole_counts: bool) -> float:
    counts = {each: diagnose_guesses(each, VARIANTS, GUESSES, SEED, whole_counts) for each in SOLUTIONS}
    shares = {each: diagnosed / wrong for each, (wrong, diagnosed) in counts.items() if wrong}
    wrong, diagnosed = map(sum, zip(*counts.values(), strict=True))
    worst = max(shares, key=shares.__getitem__)
    print(f"{wrong} {title}:")
    print(f"  put down to a mistake in the physics: {diagnosed / wrong:.1%}")
    print(f"  worst, {worst}: {shares[worst]:.1%}")
    return shares[worst]


def main() -> int:
    named_well = report_mistakes()
    by_chance = report_guesses(f"wrong guesses (target {MOST_BY_CHANCE:.0%} at most)", whole_counts=False)
    report_guesses("wrong whole-number guesses at counts, where few values are possible", whole_counts=True)
    return 0 if named_well and by_chance <= MOST_BY_CHANCE else 1


if __name__ == "__main__":
    sys.exit(main())
