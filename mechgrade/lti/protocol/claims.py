"""What an LMS says of a launch and of its people, checked and cut to what is used."""

import html
import re
from html.entities import html5
from typing import Annotated, Any

import pydantic
from pydantic import AliasChoices, AliasPath, BeforeValidator, Field

from mechgrade.courses.models import Role
from mechgrade.lti.models import MAX_ID

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
AGS_CLAIM = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
NRPS_CLAIM = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
DEEP_LINK_CLAIM = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
LTI_VERSION = "1.3.0"
ASSIGNMENT_PARAMETER = "mechgrade_assignment"
CANVAS_LOGIN_PARAMETER, CANVAS_ID_PARAMETER = "canvas_user_login_id", "canvas_user_id"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"


def tidy(text: object) -> str:
    """One line that any database can store. Platforms send null, or a number, where text is due."""
    if not isinstance(text, str | int):
        return ""
    return " ".join(re.sub("[\0-\x1f\ud800-\udfff]", " ", str(text)).split())


def _substituted(value: object) -> str:
    """A variable that the LMS does not fill in arrives as its own name."""
    return "" if (text := tidy(value)).startswith("$") else text


def _unescaped(text: str) -> str:
    """Whole entities only: `html.unescape` alone would also rewrite the plain text "R&regards"."""
    return re.sub(
        r"&(#[0-9]{1,7};|#[xX][0-9a-fA-F]{1,6};|\w+;)",
        lambda match: html.unescape(match[0]) if match[1][0] == "#" else html5.get(match[1], match[0]),
        text,
    )


Text = Annotated[str, BeforeValidator(tidy)]
Variable = Annotated[str, BeforeValidator(_substituted)]
Id = Annotated[str, Field(min_length=1, max_length=MAX_ID, pattern=r"^[^\x00]*$")]


class Message(pydantic.BaseModel):
    model_config = pydantic.ConfigDict(frozen=True, coerce_numbers_to_str=True, populate_by_name=True)


def unreadable(error: pydantic.ValidationError) -> str:
    """The name of the first field at fault."""
    return ".".join(str(part).rpartition("/")[2] for part in error.errors()[0]["loc"]) or "content"


class Person(Message):
    """A launch and a class list name the same things differently."""

    subject: Id = Field(validation_alias=AliasChoices("sub", "user_id"))
    roles: list[Text] = Field(validation_alias=AliasChoices(f"{CLAIM}roles", "roles"))
    name: Text = ""
    given_name: Text = ""
    family_name: Text = ""
    email: Text = ""
    student_id: Text = Field(
        "",
        validation_alias=AliasChoices(AliasPath(f"{CLAIM}lis", "person_sourcedid"), "lis_person_sourcedid"),
    )
    username: Variable = Field(
        "",
        validation_alias=AliasChoices(
            AliasPath(f"{CLAIM}ext", "user_username"),
            "ext_user_username",
            "preferred_username",
            AliasPath(f"{CLAIM}custom", CANVAS_LOGIN_PARAMETER),
        ),
    )
    external_id: Variable = Field("", validation_alias=AliasPath(f"{CLAIM}custom", CANVAS_ID_PARAMETER))
    status: Text = ""

    @property
    def full_name(self) -> str:
        return (self.name or f"{self.given_name} {self.family_name}".strip())[:200]

    @property
    def is_test_user(self) -> bool:
        """The made-up student of an LMS's own student view."""
        return "http://purl.imsglobal.org/vocab/lti/system/person#TestUser" in self.roles

    @property
    def administers_lms(self) -> bool:
        return any(role.endswith("/person#Administrator") for role in self.roles)

    @property
    def role(self) -> Role | None:
        """Only roles in the course count: a lecturer of the institution may be a student in this one."""
        if self.status.lower() not in ("", "active"):
            return None
        roles = {role.removeprefix(_MEMBERSHIP).lstrip("#/") for role in self.roles}
        # An assistant is sent as an instructor too, with this as a sub-role.
        if any(
            role.removeprefix("Instructor#").startswith(("TeachingAssistant", "Grader")) for role in roles
        ):
            # Open edX gives the sub-role alone to a student who helps in its forums.
            return Role.STUDENT if "Learner" in roles and "Instructor" not in roles else Role.ASSISTANT
        principal = {role.partition("#")[0] for role in roles}
        if principal & {"Instructor", "Administrator"}:
            return Role.INSTRUCTOR
        return Role.STUDENT if "Learner" in principal else None


class ListedPerson(Person):
    """Moodle writes its class list as HTML, though not its launches."""

    @pydantic.field_validator("name", "given_name", "family_name", "email", "student_id", "username")
    @classmethod
    def _as_written(cls, text: str) -> str:
        return tidy(_unescaped(text))


class DeepLinkSettings(Message):
    deep_link_return_url: Text
    accept_multiple: bool = False
    accept_lineitem: bool = True
    data: Any = None


class Claims(Person):
    message_type: Text = Field(validation_alias=f"{CLAIM}message_type")
    deployment_id: Id = Field(validation_alias=f"{CLAIM}deployment_id")
    product: Text = Field("", validation_alias=AliasPath(f"{CLAIM}tool_platform", "product_family_code"))
    context_id: Id | None = Field(None, validation_alias=AliasPath(f"{CLAIM}context", "id"))
    context_title: Text = Field("", validation_alias=AliasPath(f"{CLAIM}context", "title"))
    link_id: Id | None = Field(None, validation_alias=AliasPath(f"{CLAIM}resource_link", "id"))
    link_title: Text = Field("", validation_alias=AliasPath(f"{CLAIM}resource_link", "title"))
    assignment: Text = Field("", validation_alias=AliasPath(f"{CLAIM}custom", ASSIGNMENT_PARAMETER))
    scopes: list[Text] = Field([], validation_alias=AliasPath(AGS_CLAIM, "scope"))
    line_item_url: Text = Field("", validation_alias=AliasPath(AGS_CLAIM, "lineitem"))
    line_items_url: Text = Field("", validation_alias=AliasPath(AGS_CLAIM, "lineitems"))
    members_url: Text = Field("", validation_alias=AliasPath(NRPS_CLAIM, "context_memberships_url"))
    deep_linking: DeepLinkSettings | None = Field(None, validation_alias=DEEP_LINK_CLAIM)

    @property
    def course_title(self) -> str:
        return self.context_title[:200] or "Untitled course"
