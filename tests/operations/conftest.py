from tests.commands.conftest import mechgrade, servers  # noqa: F401
from tests.grading.test_worker import postgresql  # noqa: F401
