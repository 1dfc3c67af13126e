"""From stored submissions to stored marks and scores. Live marking and regrading take the same path.

`rows` reads the work, `replay` marks one variant's submissions in order, `working` checks their working,
`working_price` says which attempt pays for that, `score_rules` turns those marks into a score, `evaluate`
does that for many variants and finds what differs, `reasons` puts that into words, and `save` writes it.
"""
