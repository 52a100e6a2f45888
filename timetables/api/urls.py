from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from timetables.api import views

app_name = "api"
urlpatterns = [
    path("v1/mosques/", views.MosqueList.as_view(), name="mosques"),
    path("v1/mosques/<slug:slug>/", views.MosqueDetail.as_view(), name="mosque"),
    path("v1/mosques/<slug:slug>/today/", views.Today.as_view(), name="today"),
    path("v1/mosques/<slug:slug>/days/", views.Days.as_view(), name="days"),
    path("v1/calculate/", views.Calculate.as_view(), name="calculate"),
    path("v1/methods/", views.Methods.as_view(), name="methods"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema"), name="docs"),
]
