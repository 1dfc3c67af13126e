from mechgrade.authoring import audits, drafts, version_checks

CHORES = [audits.announce_forgotten, drafts.delete_long_discarded, version_checks.check_stored_versions]
