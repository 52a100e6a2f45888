from django.urls import URLPattern, path, re_path

from timetables.compat.aladhan import views


def _for_a_place(suffix: str, **place: bool) -> list[URLPattern]:
    hijri = {"hijri": True, **place}
    return [
        path(f"timings{suffix}", views.timings, place),
        path(f"timings{suffix}/<when>", views.timings, place),
        path(f"nextPrayer{suffix}", views.next_prayer, place),
        path(f"nextPrayer{suffix}/<when>", views.next_prayer, place),
        path(f"calendar{suffix}", views.calendar, place),
        path(f"calendar{suffix}/<year>", views.calendar, place),
        path(f"calendar{suffix}/<year>/<month>", views.calendar, place),
        path(f"calendar{suffix}/from/<start>/to/<end>", views.calendar_range, place),
        path(f"hijriCalendar{suffix}", views.calendar, hijri),
        path(f"hijriCalendar{suffix}/<year>", views.calendar, hijri),
        path(f"hijriCalendar{suffix}/<year>/<month>", views.calendar, hijri),
    ]


app_name = "aladhan"
urlpatterns = [
    *_for_a_place(""),
    *_for_a_place("ByCity", by_city=True),
    path("qibla/<latitude>/<longitude>", views.qibla_direction),
    path("methods", views.methods, name="methods"),
    path("gToH", views.convert),
    path("gToH/<when>", views.convert),
    path("hToG", views.convert, {"from_hijri": True}),
    path("hToG/<when>", views.convert, {"from_hijri": True}),
    re_path(r"^(?P<rest>[\s\S]*)\Z", views.unknown),
]
