from mechgrade.authoring import audits, drafts

CHORES = [audits.announce_forgotten, drafts.delete_long_discarded]
