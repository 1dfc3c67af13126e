from mechgrade.lti.models import Platform
from tests.routes.outcomes import DENIED, INSTRUCTOR, INSTRUCTOR_ACTS, NOBODY_OWNS_IT, PUBLIC

# These trust a launch or a registration link, and never a session.
REFUSED = (DENIED,) * 6


def platform(get):
    return Platform.objects.get_or_create(name="LMS", issuer="http://127.0.0.1", client_id="tool")[0]


def context(get):
    return platform(get).contexts.get_or_create(course=get("course"), deployment_id="1", context_id="1")[0]


ARGUMENTS = {
    "lti-platform": lambda get: platform(get).pk,
    "lti-context": lambda get: context(get).pk,
    "lti-course": lambda get: context(get).course_id,
    "lti-line-item": lambda get: context(get).line_items.get_or_create(assignment=get("assignment"))[0].pk,
    "lti-secret": lambda get: "unknown",
}
ROUTES = {
    "lti:login": ("get post", "", REFUSED),
    "lti:launch": ("post", "", REFUSED),
    "lti:continue": ("get post", "", REFUSED),
    "lti:register": ("get post", "lti-secret", REFUSED),
    "lti:keys": ("get", "", PUBLIC),
    "lti:signed-out": ("get", "", PUBLIC),
    "lti:platforms": ("get post", "", NOBODY_OWNS_IT),
    "lti:new-platform": ("get post", "", NOBODY_OWNS_IT),
    "lti:platform": ("get post", "lti-platform", NOBODY_OWNS_IT),
    "lti:delete-platform": ("post", "lti-platform", NOBODY_OWNS_IT),
    "lti:rotate-key": ("post", "", NOBODY_OWNS_IT),
    "lti:course": ("get", "lti-course", INSTRUCTOR),
    "lti:sync": ("post", "lti-context", INSTRUCTOR_ACTS),
    "lti:unlink": ("post", "lti-context", INSTRUCTOR),
    "lti:line-item": ("get", "lti-line-item", INSTRUCTOR),
    "lti:retry": ("post", "lti-line-item", INSTRUCTOR_ACTS),
    "lti:forget": ("post", "lti-line-item", INSTRUCTOR),
}
