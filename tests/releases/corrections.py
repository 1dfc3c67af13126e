"""Where today's code differs from a recording on purpose. docs/releases.md says when that is allowed."""

# For each release: the place that a failing test names, with * for any text, and the reason. For example:
# "answers > GET /api/v1/courses/1/statistics/ * > median": "It counted dropped students."
CORRECTIONS = {
    "94fdf2b": {
        "* > GET /api/v1/courses/1/grades/ * > results > 0 > total": "It counted practice.",
        "* > GET /api/v1/courses/1/statistics/ * > scores > mean": "It counted practice.",
        "* > GET /api/v1/courses/1/statistics/ * > scores > upper_quartile": "It counted practice.",
    },
}
