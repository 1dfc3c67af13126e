from typing import Any

from django.db import migrations
from django.utils import timezone


def tie_rights_to_courses(apps: Any, schema_editor: Any) -> None:
    """An account that a launch made got its right from a launch. Any other may have had it before."""
    users = apps.get_model("accounts", "User").objects.using(schema_editor.connection.alias)
    launched = users.filter(
        lti_identities__by_password=False,
        lti_identities__has_launched=True,
        username__regex="^lms-[0-9a-f]{12}$",
        is_instructor=True,
        is_superuser=False,
    )
    launched.update(instructor_by_lms=True)
    teaching = apps.get_model("lti", "Membership").objects.filter(
        is_active=True, role="instructor", enrolment__role="instructor", enrolment__dropped_at=None
    )
    users.filter(instructor_by_lms=True).exclude(pk__in=teaching.values("enrolment__user")).update(
        is_instructor=False, instructor_by_lms=False
    )


def check_every_column(apps: Any, schema_editor: Any) -> None:
    line_items = apps.get_model("lti", "LineItem").objects.using(schema_editor.connection.alias)
    line_items.update(check_at=timezone.now())


class Migration(migrations.Migration):
    dependencies = [("lti", "0002_roles_and_columns"), ("accounts", "0002_instructor_by_lms")]

    operations = [
        migrations.RunPython(tie_rights_to_courses, migrations.RunPython.noop),
        migrations.RunPython(check_every_column, migrations.RunPython.noop),
    ]
