from django.urls import path

from timetables.manage.rules import lists, views

urlpatterns = [
    path("iqamah/", views.by_prayer, {"rules": lists.IQAMAH}, name="iqamah"),
    path("adhan/", views.by_prayer, {"rules": lists.ADHAN}, name="adhan"),
    path("adhan/rule/", views.rule, {"rules": lists.ADHAN}, name="adhan_rule"),
    path("iqamah/rule/", views.rule, {"rules": lists.IQAMAH}, name="iqamah_rule"),
    path("occasions/", views.occasions, name="occasions"),
    path("occasions/jumuah/", views.rule, {"rules": lists.JUMUAH}, name="jumuah_rule"),
    path("occasions/eid/", views.rule, {"rules": lists.EID}, name="eid_rule"),
    path("occasions/taraweeh/", views.rule, {"rules": lists.TARAWEEH}, name="taraweeh_rule"),
]
