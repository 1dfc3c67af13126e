from django import template

from mechgrade.bank.access import can_browse, sets_work

register = template.Library()
register.filter(can_browse)
register.filter(sets_work)
