"""Problem files: reading them, and compiling them in a process that can be killed."""
