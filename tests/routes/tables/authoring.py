from mechgrade.authoring.drafts import unsaved_draft
from tests.routes.outcomes import INSTRUCTOR, NOBODY_OWNS_IT, TEACHERS, TEACHERS_ACT


def saved_draft(get):
    draft = unsaved_draft(get("owner"), "")
    draft.save()
    return draft.pk


ARGUMENTS = {"draft": saved_draft, "version": lambda get: 1}
ROUTES = {
    "authoring:list": ("get", "", TEACHERS),
    "authoring:new": ("get post", "", TEACHERS),
    "authoring:laws": ("get", "", TEACHERS),
    "authoring:import": ("get post", "", TEACHERS),
    "authoring:export": ("post", "", TEACHERS_ACT),
    "authoring:draft": ("get post", "draft", INSTRUCTOR),
    "authoring:preview": ("get", "draft", INSTRUCTOR),
    "authoring:download-draft": ("get", "draft", INSTRUCTOR),
    "authoring:audit": ("get", "draft", INSTRUCTOR),
    "authoring:publish": ("get", "draft", INSTRUCTOR),
    "authoring:history": ("get", "slug", TEACHERS),
    "authoring:download": ("get", "slug version", TEACHERS),
    "authoring:copy": ("post", "slug version", TEACHERS_ACT),
    "authoring:edit": ("post", "slug version", NOBODY_OWNS_IT),
    "authoring:share": ("post", "slug", NOBODY_OWNS_IT),
}
