from django import template

from waqt_site.status import site_status

register = template.Library()
register.simple_tag(site_status)
