"""Quiz files for an LMS to import, in plain Python: variants, then neutral questions, then one writer."""
