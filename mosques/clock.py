"""The present on a place's own clock, which is seldom the server's."""

from datetime import date, datetime

from django.utils import timezone

from engine.zones import get_zone


def now_in(zone: str) -> datetime:
    return timezone.now().astimezone(get_zone(zone))


def today_in(zone: str) -> date:
    return now_in(zone).date()
