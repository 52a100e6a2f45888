from django.urls import path
from django.views.generic import TemplateView
from drf_spectacular.views import SpectacularAPIView

from timetables.api import alerts, entry, suggest, today, views

app_name = "api"
urlpatterns = [
    path("v1/mosques/", views.MosqueList.as_view(), name="mosques"),
    path("v1/mosques/<slug:slug>/", views.MosqueDetail.as_view(), name="mosque"),
    path("v1/mosques/<slug:slug>/today/", today.Today.as_view(), name="today"),
    path("v1/mosques/<slug:slug>/days/", views.Days.as_view(), name="days"),
    path("v1/mosques/<slug:slug>/alerts/", alerts.Alerts.as_view(), name="alerts"),
    path("v1/mosques/<slug:slug>/entry/", entry.MosqueEntry.as_view(), name="entry"),
    path("v1/calculate/", views.Calculate.as_view(), name="calculate"),
    path("v1/suggest/", suggest.Suggest.as_view(), name="suggest"),
    path("v1/methods/", views.Methods.as_view(), name="methods"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    # drf-spectacular's own pages have an inline style, which the content security policy forbids.
    path("docs/", TemplateView.as_view(template_name="api_docs.html"), name="docs"),
]
