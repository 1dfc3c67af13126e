from tests.lti.fixtures import administrator, context, later, line_item, link, lms, platform, work_of  # noqa: F401
