"""What `export-student` and `erase-student` share."""

import argparse
from typing import TYPE_CHECKING

from django.db import Error
from django.db.models import Q

from mechgrade.cli.installation import add_data_argument, open_installation
from mechgrade.cli.terminal import CommandError

if TYPE_CHECKING:
    from mechgrade.accounts.models import User


def add_student_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME", help="what the student signs in with")
    add_data_argument(parser)


def named_student(options: argparse.Namespace) -> "User":
    """Only a username is sure to mean one person. Anything else that identifies gets a suggestion."""
    open_installation(options.data)

    from mechgrade.accounts.models import User

    if not (given := options.username.strip()):
        raise CommandError("Give the student's username.")
    try:
        return User.objects.get_by_natural_key(given)
    except Error as error:
        raise CommandError(f"Cannot read the database: {error}. Check --data and DATABASE_URL.") from None
    except User.DoesNotExist:
        places = ("name", "email", "enrolments__student_id", "enrolments__external_id", "enrolments__login")
        alike = User.objects.filter(Q(*((f"{place}__iexact", given) for place in places), _connector=Q.OR))
        names = ", ".join(f"{user.username} ({user})" for user in alike.distinct().order_by("username")[:10])
        advice = f" Did you mean {names}?" if names else ""
        raise CommandError(f"No account has the username “{given}”.{advice}") from None
