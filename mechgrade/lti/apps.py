from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save


class LtiConfig(AppConfig):
    name = "mechgrade.lti"

    def ready(self) -> None:
        from mechgrade.accounts.links import shutting_out
        from mechgrade.grading.signals import scores_changed
        from mechgrade.lti import merging, outbox, people, rights
        from mechgrade.rosters import signals as rosters

        shutting_out.connect(people.disconnect_account)
        scores_changed.connect(outbox.note_scores)
        rosters.planning_merge.connect(merging.check_merge)
        rosters.merging.connect(merging.follow_merge)
        post_save.connect(outbox.note_assignment, "courses.Assignment")
        post_save.connect(outbox.note_enrolment, "courses.Enrolment")
        post_save.connect(rights.follow_enrolment, "courses.Enrolment")
        post_delete.connect(rights.follow_unlinking, "lti.Membership")
