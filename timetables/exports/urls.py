from django.urls import include, path

from timetables.exports import views
from timetables.web import converters  # noqa: F401

_PDF, _PNG = {"suffix": "pdf"}, {"suffix": "png"}

_of_a_mosque = [
    path("<yyyy:year>/<nn:month>.pdf", views.month, _PDF, name="month_pdf"),
    path("<yyyy:year>/<nn:month>.png", views.month, _PNG, name="month_png"),
    path("hijri/<yyyy:year>/<nn:month>.pdf", views.hijri_month, _PDF, name="hijri_month_pdf"),
    path("hijri/<yyyy:year>/<nn:month>.png", views.hijri_month, _PNG, name="hijri_month_png"),
    path("ramadan.pdf", views.ramadan, _PDF, name="ramadan_pdf"),
    path("ramadan.png", views.ramadan, _PNG, name="ramadan_png"),
    path("<yyyy:year>.csv", views.year_csv, name="year_csv"),
    path("<yyyy:year>.xlsx", views.year_xlsx, name="year_xlsx"),
    path("calendar.ics", views.calendar, name="calendar"),
]

urlpatterns = [path("m/<slug:slug>/", include(_of_a_mosque))]
