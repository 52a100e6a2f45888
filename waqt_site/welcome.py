"""What a start prints so that its operator can get in. There is no default password."""

from mosques.accounts import DEMO_EMAIL, find_account, site_has_operator
from mosques.links import issue_link
from mosques.models import Purpose
from timetables.manage.accounts.invitations import link_address


def ways_in(site: str, *, demo: bool) -> list[str]:
    lines = []
    if demo and (user := find_account(DEMO_EMAIL)):
        link = link_address(issue_link(Purpose.DEMO, user=user), site)
        lines += ["", "Sign in to manage the examples (works once, within a day):", f"  {link}"]
    if not site_has_operator():
        link = link_address(issue_link(Purpose.OPERATOR), site)
        lines += ["", "Make the operator's account (works once, within a day):", f"  {link}"]
    return lines
