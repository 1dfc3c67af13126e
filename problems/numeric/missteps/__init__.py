"""General slips, derived from the shape of a plan's own equations. They name answers, and never mark them."""
