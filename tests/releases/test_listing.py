"""Today's code offers all that each release listed."""

import problems
from tests.releases.compatibility import breaks
from tools.releases.listing import listing


def test_programs_written_against_the_release_keep_working(release):
    compiled = {
        each["compiled"]["type"]: each["compiled"] for each in release.json("problems.json.xz").values()
    }
    today = listing({kind: problems.from_json(each) for kind, each in compiled.items()})
    # Exports need the release's database, so test_stored_data.py compares those.
    released = {
        name: each for name, each in release.json("listing.json").items() if not name.startswith("output")
    }
    release.report(list(breaks(released, today)))
