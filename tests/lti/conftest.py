from tests.lti.fixtures import administrator, context, link, lms, platform  # noqa: F401
