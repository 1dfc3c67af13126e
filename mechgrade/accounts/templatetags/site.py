from django import template

from mechgrade.accounts.site import site_url

register = template.Library()
register.simple_tag(site_url)
