"""What lti-consumer-xblock asks of edx-platform: people, a course, a block's runtime and a gradebook."""

from collections import defaultdict
from types import SimpleNamespace
from typing import Any
from uuid import NAMESPACE_DNS, uuid5

from django.conf import settings
from django.contrib.auth.models import User
from lti_consumer.lti_xblock import LtiConsumerXBlock
from lti_consumer.models import CourseAllowPIISharingInLTIFlag
from lti_consumer.plugin import compat
from opaque_keys.edx.keys import CourseKey, UsageKey
from xblock.fields import ScopeIds
from xblock.reference.user_service import XBlockUser
from xblock.runtime import DictKeyValueStore, KvsFieldData, NullI18nService
from xblock.test.tools import TestRuntime

COURSE = CourseKey.from_string("course-v1:Placeholder+MECH101+run1")
ROLES = {
    "instructor01": "instructor",
    "student01": "student",
    "student02": "student",
    "student03": "student",
}
FORUM_ROLES = {"student03": "Community TA"}
WEIGHT = 20.0

gradebook: dict[str, dict[str, float]] = defaultdict(dict)
"""What the package has published, by block and username."""
_fields = KvsFieldData(DictKeyValueStore())


def external_id(user: User) -> str:
    return str(uuid5(NAMESPACE_DNS, user.username))


class _Runtime(TestRuntime):
    def publish(self, block: LtiConsumerXBlock, event_type: str, event_data: dict[str, Any]) -> None:
        username = User.objects.get(pk=event_data["user_id"]).username
        gradebook[block.scope_ids.usage_id.block_id][username] = event_data["value"]


def _user_service(user: User) -> SimpleNamespace:
    current = XBlockUser(is_current_user=True, emails=[user.email], full_name=user.get_full_name())
    current.opt_attrs = {
        "edx-platform.is_authenticated": True,
        "edx-platform.user_id": user.pk,
        "edx-platform.username": user.username,
        "edx-platform.user_role": ROLES[user.username],
    }
    return SimpleNamespace(get_current_user=lambda: current, get_external_user_id=lambda _: external_id(user))


def load_block(location: UsageKey, user: User | None = None) -> LtiConsumerXBlock:
    services = {
        "field-data": _fields,
        "i18n": NullI18nService(),
        "rebind_user": SimpleNamespace(rebind_noauth_module_to_user=lambda *_: None),
        "user": user and _user_service(user),
    }
    ids = ScopeIds(user and user.pk, "lti_consumer", location, location)
    block = LtiConsumerXBlock(_Runtime(services=services), scope_ids=ids)
    block.due = block.graceperiod = None
    return block


def configure_block(block: LtiConsumerXBlock, grade_mode: str) -> None:
    """What an author would enter in Studio."""
    block.lti_version = "lti_1p3"
    block.lti_1p3_oidc_url = f"{settings.TOOL_URL}/lti/login/"
    block.lti_1p3_launch_url = f"{settings.TOOL_URL}/lti/launch/"
    block.lti_advantage_deep_linking_launch_url = block.lti_1p3_launch_url
    block.lti_1p3_tool_key_mode, block.lti_1p3_tool_keyset_url = (
        "keyset_url",
        f"{settings.TOOL_URL}/lti/keys/",
    )
    block.lti_1p3_enable_nrps = block.lti_advantage_deep_linking_enabled = True
    block.ask_to_send_username = block.ask_to_send_full_name = block.ask_to_send_email = True
    block.lti_advantage_ags_mode = grade_mode
    block.has_score, block.weight = True, WEIGHT
    block.save()


def _members(_: CourseKey) -> dict[int, dict[str, Any]]:
    return {
        user.pk: {
            "id": user.pk,
            "username": user.username,
            "name": user.get_full_name(),
            "email": user.email,
            # Staff are enrolled too.
            "roles": list({"student", ROLES[user.username]}),
        }
        for user in User.objects.all()
    }


def install() -> None:
    for username in ROLES:
        name, number = username[:-2].capitalize(), username[-2:]
        User.objects.create_user(username, f"{username}@example.invalid", first_name=name, last_name=number)
    CourseAllowPIISharingInLTIFlag.objects.create(course_id=COURSE, enabled=True)
    # The member list prefetches a relation of this name, and reads nothing from it.
    User.profile = User.groups

    course = SimpleNamespace(display_name_with_default="Mechanics", display_org_with_default="Placeholder")
    compat.load_enough_xblock = compat.load_block_as_user = load_block
    compat.get_course_by_id = lambda _: course
    compat.get_course_members = _members
    compat.get_user_course_forum_role = lambda pk, _: FORUM_ROLES.get(User.objects.get(pk=pk).username)
    compat.user_has_access = compat.user_course_access = lambda *_, **__: True
    compat.user_has_studio_write_access = lambda user, _: ROLES.get(user.username) == "instructor"
    compat.get_user_from_external_user_id = lambda wanted: next(
        user for user in User.objects.all() if external_id(user) == wanted
    )
    compat.batch_get_or_create_externalids = lambda users: {
        user.pk: SimpleNamespace(external_user_id=external_id(user)) for user in users
    }
