from mechgrade.accounts import links, mail, throttle

CHORES = [mail.announce, links.delete_expired, throttle.delete_expired]
