"""What a variant's score is made of."""

from django.db import models

from mechgrade.courses.shares import Shares

UNSETTLED = 0
"""In place of a revision: the score is held up until the instructor chooses whether it may fall."""


class Scored(models.Model):
    """Marking, overriding and restating write these, under the row's lock. Everything else only reads."""

    score = models.FloatField(null=True, help_text="In points. None until marked or overridden.")
    earned = models.FloatField(null=True, help_text="What the answers earn by the rules.")
    held = models.FloatField(null=True, help_text="A score from earlier rules, which it cannot fall below.")
    override = models.FloatField(null=True, help_text="Given by an instructor, in place of the other two.")
    earned_share = models.FloatField(null=True, help_text="As a share of the points, from which it comes.")
    held_share = models.FloatField(null=True)
    override_share = models.FloatField(null=True)
    revision = models.PositiveIntegerField(null=True, help_text="The assignment's, when last marked.")
    rules = models.TextField(default="", help_text="Those it was last marked by, to explain a change.")

    class Meta:
        abstract = True

    @property
    def shares(self) -> Shares:
        return Shares(self.earned_share, self.held_share, self.override_share)

    @property
    def is_overridden(self) -> bool:
        return self.override is not None

    @property
    def is_held(self) -> bool:
        return self.override is None and self.held is not None and self.held > (self.earned or 0.0)
