from django.http import HttpResponse
from django.shortcuts import render

from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.display.heard import statuses_of
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.dashboard.chart import Chart
from timetables.manage.editing.afterwards import take_offer
from timetables.manage.hijri.months import Due
from timetables.manage.quick.board import Board
from timetables.manage.setup.offer import Offer
from timetables.review import Outlook, check_year
from timetables.review.accepting import Acceptances
from timetables.review.findings import Level

FINDINGS_IN_VIEW = 4


@for_editors
def dashboard(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    plan, today = plan_of(mosque), mosque.today()
    outlook = Outlook.of(plan, today)
    found = Acceptances(mosque, outlook, check_year(outlook))
    findings = [checked.finding for checked in found.standing]
    context = {
        "mosque": mosque,
        "section": "dashboard",
        "board": Board.of(mosque),
        "just_saved": take_offer(request, mosque),
        "screens": statuses_of(mosque),
        "due": Due(mosque),
        "offer": Offer(mosque),
        "chart": Chart(outlook, findings, mosque.clock),
        "sound": all(finding.level is Level.NOTE for finding in findings),
        "findings": found.standing[:FINDINGS_IN_VIEW],
        "more_findings": found.standing[FINDINGS_IN_VIEW:],
        "accepted": found.accepted,
        "subscribers": mosque.subscriptions.count(),
    }
    return render(request, "manage/dashboard/dashboard.html", context)
