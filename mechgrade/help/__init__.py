"""The documentation in docs/, served as pages of the site."""
