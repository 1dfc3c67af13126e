"""The process that audits one problem: its compiled form on standard input, the report on standard output."""

import json
import sys
from dataclasses import asdict

from problems import from_json
from problems.audit import audit
from problems.files.child import cap_resources

if __name__ == "__main__":
    cap_resources()
    json.dump(asdict(audit(from_json(json.load(sys.stdin)))), sys.stdout)
