"""Open to anyone, since those who cannot sign in need help too."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from timetables.manage.help.pages import CONTENTS, page_address, page_files, render_page
from timetables.manage.help.topics import TOPICS


@never_cache
@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    """The list of pages or, with `?about=` a route's name, the place that explains that route."""
    if topic := TOPICS.get(request.GET.get("about", "")):
        name, _, anchor = topic.partition("#")
        return redirect(page_address(name, anchor))
    return manual_page(request, CONTENTS)


@never_cache
@require_safe
def manual_page(request: HttpRequest, name: str) -> HttpResponse:
    file = page_files().get(name)
    if file is None:
        raise Http404
    page = render_page(file.read_text(encoding="utf-8"))
    return render(request, "manage/help/page.html", {"manual": page, "inner": name != CONTENTS})
