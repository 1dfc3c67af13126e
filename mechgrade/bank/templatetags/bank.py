from django import template

from mechgrade.bank.access import can_browse

register = template.Library()
register.filter(can_browse)
