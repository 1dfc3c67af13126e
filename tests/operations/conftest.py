from tests.commands.conftest import mechgrade, servers  # noqa: F401
