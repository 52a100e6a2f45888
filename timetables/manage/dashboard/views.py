from django.http import HttpResponse
from django.shortcuts import render

from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.dashboard.chart import Chart
from timetables.manage.editing.afterwards import take_offer
from timetables.manage.hijri.months import Due
from timetables.manage.quick.board import Board
from timetables.manage.setup.offer import Offer
from timetables.review import Outlook, check_year
from timetables.review.findings import Level

FINDINGS_IN_VIEW = 4


@for_editors
def dashboard(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    plan, today = plan_of(mosque), mosque.today()
    outlook = Outlook.of(plan, today)
    findings = check_year(outlook)
    context = {
        "mosque": mosque,
        "section": "dashboard",
        "board": Board.of(mosque),
        "just_saved": take_offer(request, mosque),
        "due": Due(mosque),
        "offer": Offer(mosque),
        "chart": Chart(outlook, findings, mosque.clock),
        "sound": all(found.level is Level.NOTE for found in findings),
        "findings": findings[:FINDINGS_IN_VIEW],
        "more_findings": findings[FINDINGS_IN_VIEW:],
    }
    return render(request, "manage/dashboard/dashboard.html", context)
