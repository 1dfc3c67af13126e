#!/usr/bin/env python
"""The `mechgrade` command for a checkout, with Django's own commands among it."""

import sys

from mechgrade.cli import main

if __name__ == "__main__":
    sys.exit(main())
