from mechgrade.rosters import importing

CHORES = [importing.delete_old_uploads]
