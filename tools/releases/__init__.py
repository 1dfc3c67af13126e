"""Recording a release, and reading today's code in the same way. docs/releases.md explains both."""
