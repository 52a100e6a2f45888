"""The first page after signing in: one's mosques, or the overview of the only one."""

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from mosques.accounts import may_add_mosque
from mosques.models import Mosque
from mosques.spelling import fold
from timetables.manage.access import TeamRequest
from timetables.manage.dashboard.views import dashboard

PAGE_SIZE = 20


@never_cache
@login_required
def home(request: TeamRequest) -> HttpResponseBase:
    mosques = Mosque.objects.only("slug", "name", "city", "public")
    if not request.user.is_superuser:
        mosques = mosques.filter(memberships__user=request.user)
    if not request.GET and len(only := mosques[:2]) == 1:
        return dashboard(request, slug=only[0].slug)
    query = request.GET.get("q", "").replace("\0", "").strip()[:100]
    for word in fold(query).split():
        mosques = mosques.filter(search_text__contains=word)
    context = {
        "page": Paginator(mosques, PAGE_SIZE).get_page(request.GET.get("page")),
        "query": query,
        "may_add_mosque": may_add_mosque(request.user),
    }
    return render(request, "manage/accounts/home.html", context)
