import re

from tests.services import ROOT

MANUAL = (ROOT / "docs/operations.md").read_text(encoding="utf-8")


def test_every_setting_is_listed():
    read = re.findall(r'env\.\w+\(\s*"(\w+)"', (ROOT / "mechgrade/settings.py").read_text(encoding="utf-8"))
    filled_in = re.findall(r"(?<!\$)\$\{(\w+)", (ROOT / "docker-compose.yml").read_text(encoding="utf-8"))
    assert {"MECHGRADE_URL", "WEB_PORT"} <= {*read, *filled_in}
    assert [name for name in {*read, *filled_in} if f"`{name}`" not in MANUAL] == []
