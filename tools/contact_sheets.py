"""Write pages of the built-in bank's figures, for review by eye."""

import argparse
from collections.abc import Iterable
from html import escape
from pathlib import Path

import problems
from problems import UNIT_SYSTEMS, NumericProblem, Variant

STYLE = """
body { display: grid; grid-template-columns: repeat(auto-fill, 480px); gap: 12px; background: #e5e7eb; }
figure { margin: 0; font: 12px sans-serif; }
svg { width: 100%; height: auto; }
"""


def write_sheet(path: Path, variants: Iterable[Variant]) -> None:
    # Variants that differ only in a quantity that is not drawn share one figure.
    distinct = {variant.figure_svg: variant for variant in variants}
    cells = "".join(
        f"<figure><b>{escape(variant.problem.id)}</b>{svg}<figcaption>{escape(variant.statement)}</figcaption></figure>"
        for svg, variant in distinct.items()
    )
    head = f'<!doctype html><meta charset="utf-8"><title>{escape(path.stem)}</title><style>{STYLE}</style>'
    path.write_text(head + cells, encoding="utf-8")
    print(f"{path}: {len(distinct)} figures")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directory", type=Path, help="where to write the pages")
    parser.add_argument("--seed", type=int, default=1, help="which ordinary variant to show")
    options = parser.parse_args()
    options.directory.mkdir(parents=True, exist_ok=True)
    bank = [problem for problem in problems.builtin_bank().values() if isinstance(problem, NumericProblem)]
    for units in UNIT_SYSTEMS:
        write_sheet(options.directory / f"bank-{units}.html", (p.variant(options.seed, units) for p in bank))
        for topic in sorted({problem.topic for problem in bank}):
            extremes = (v for p in bank if p.topic == topic for v in p.extreme_variants(units))
            write_sheet(options.directory / f"extremes-{topic}-{units}.html", extremes)


if __name__ == "__main__":
    main()
