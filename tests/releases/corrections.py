"""Where today's code differs from a recording on purpose. docs/releases.md says when that is allowed."""

# For each release: the place that a failing test names, with * for any text, and the reason. For example:
# "answers > GET /api/v1/courses/1/statistics/ * > median": "It counted dropped students."
CORRECTIONS = {
    "94fdf2b": {
        "* > GET /api/v1/courses/1/grades/ * > results > 0 > total": "It counted practice.",
        "* > GET /api/v1/courses/1/statistics/ * > scores > mean": "It counted practice.",
        "* > GET /api/v1/courses/1/statistics/ * > scores > upper_quartile": "It counted practice.",
        "problems > bar-on-three-springs > us > marks > * > mistakes > I-for-J": "It matched by chance.",
        "exports > GET */export/* > Username > 4": "It gave a username that we invented.",
        "exports > GET */export/?layout=answers * > Username > 36": "It gave a username that we invented.",
        "exports > GET */export/?layout=canvas * > SIS Login ID > 5": "It gave a username that we invented.",
    },
}

# Items that a list no longer has. They are taken out of the recording, so that the rest is still compared.
REMOVED = {
    "94fdf2b": {
        f"exports > GET */export/?layout={layout} * > file > * > 4": "The LMS could match this row to nobody."
        for layout in ("moodle", "blackboard", "brightspace")
    },
}
