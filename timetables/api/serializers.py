"""A mosque as JSON, and the OpenAPI description of every reply."""

from collections.abc import Iterable
from typing import Any

from drf_spectacular.utils import extend_schema_field, inline_serializer
from rest_framework import serializers as s

from engine import Estimate, Method, Reason, prayer_zones, qibla
from engine.iqamah import PRAYERS, Eid
from engine.iqamah.occasions import DETAILS
from mosques.entry.notices import current_notices
from mosques.models import Mosque
from timetables.build import BEGINS
from timetables.build.names import JOINS


def _instants(name: str, keys: Iterable[str], **options: Any) -> s.Serializer[Any]:
    fields: dict[str, Any] = {key: s.DateTimeField(allow_null=True) for key in keys}
    return inline_serializer(name, fields, **options)


def _details() -> dict[str, Any]:
    return {key: s.CharField(required=False) for key in DETAILS}


def _by_time(values: Iterable[str], help_text: str) -> s.DictField:
    return s.DictField(child=s.ChoiceField([str(value) for value in values]), help_text=help_text)


class DaySerializer(s.Serializer[Any]):
    """Times carry the offset then in force, and may fall on the next date."""

    date = s.DateField()
    hijri = inline_serializer(
        "HijriDate",
        {part: s.IntegerField() for part in ("year", "month", "day")},
        help_text="The daytime date.",
    )
    hijri_forecast = s.BooleanField(
        required=False,
        help_text="Present, and true, while the Hijri month waits on the sighting of the Moon.",
    )
    begins = _instants("Begins", BEGINS)
    adhan = _instants("Adhan", PRAYERS, help_text="The mosque's own, or else the beginning.")
    iqamah = _instants("Iqamah", PRAYERS)
    fast = _instants(
        "Fast",
        ["suhoor_ends", "iftar"],
        help_text="On every day. Suhoor ends when Fajr begins, or earlier if the mosque says so.",
    )
    jumuah = inline_serializer(
        "Jumuah",
        {key: s.DateTimeField(allow_null=True) for key in ("khutbah", "iqamah")} | _details(),
        many=True,
    )
    eid = inline_serializer(
        "EidPrayer",
        {"eid": s.ChoiceField([eid.value for eid in Eid]), "at": s.DateTimeField(), **_details()},
        many=True,
    )
    taraweeh = s.DateTimeField(allow_null=True)
    cancelled = s.ListField(
        child=s.ChoiceField([*PRAYERS, "jumuah", "taraweeh"]),
        help_text="The congregations that are not held on this day, and so have no time.",
    )
    combined = s.ListField(
        child=s.ChoiceField(list(JOINS)),
        help_text="Asr if it is prayed with Dhuhr, and Isha if with Maghrib, under one iqamah.",
    )
    events = inline_serializer(
        "Event",
        {
            "title": s.CharField(help_text="For a funeral, who has died."),
            "at": s.DateTimeField(),
            "after_prayer": s.ChoiceField(
                [*PRAYERS, "jumuah"],
                required=False,
                help_text="It follows this prayer, whose iqamah, or else beginning, is `at`.",
            ),
            "funeral": s.BooleanField(required=False),
            "place": s.CharField(required=False),
        },
        many=True,
    )
    night = _instants(
        "Night",
        ["first_third", "midnight", "last_third"],
        help_text="From sunset to the next sunrise, or to Fajr under the midnight mode jafari.",
    )
    sunnah = _instants(
        "Sunnah", ["middle", "last_third"], help_text="From sunset to the next Fajr."
    )
    estimated = _by_time(Estimate, "The rule behind each time that the Sun alone does not give.")
    undefined = _by_time(Reason, "Why each null time has no value.")
    given = _by_time(["table", "own"], "The times that the mosque uploaded or typed.")


class MosqueSerializer(s.ModelSerializer[Mosque]):
    qibla = s.SerializerMethodField()
    notices = s.SerializerMethodField()

    class Meta:
        model = Mosque
        fields = read_only_fields = (
            *("slug", "name", "latitude", "longitude", "timezone", "calculation", "qibla"),
            *("address", "city", "country", "phone", "email", "website", "donate"),
            *("language", "clock", "usual_clocks", "own_digits", "accent", "notices", "revision"),
        )

    @extend_schema_field(
        inline_serializer(
            "Qibla",
            {
                "bearing": s.FloatField(allow_null=True, help_text="Degrees from true north."),
                "compass_bearing": s.FloatField(allow_null=True, help_text="From magnetic north."),
                "distance_km": s.FloatField(),
            },
        )
    )
    def get_qibla(self, mosque: Mosque) -> dict[str, float | None]:
        place = mosque.latitude, mosque.longitude
        values = {
            "bearing": qibla.bearing(*place),
            "compass_bearing": qibla.compass_bearing(*place, mosque.today()),
            "distance_km": qibla.distance_km(*place),
        }
        return {name: value and round(value, 2) for name, value in values.items()}

    def get_notices(self, mosque: Mosque) -> list[str]:
        return [notice.text for notice in current_notices(mosque)]


class BriefMosqueSerializer(s.ModelSerializer[Mosque]):
    class Meta:
        model = Mosque
        fields = read_only_fields = (
            *("slug", "name", "city", "country", "latitude", "longitude", "timezone", "revision"),
        )


def brief_mosque_json(mosque: Mosque) -> dict[str, Any]:
    return {name: getattr(mosque, name) for name in BriefMosqueSerializer.Meta.fields}


class TodaySerializer(s.Serializer[Any]):
    mosque = BriefMosqueSerializer()
    today = DaySerializer()
    tomorrow = DaySerializer()


class CalculatedDaysSerializer(s.Serializer[Any]):
    days = DaySerializer(many=True)


class DaysSerializer(CalculatedDaysSerializer):
    mosque = BriefMosqueSerializer()


class ZoneSerializer(s.Serializer[Any]):
    id = s.CharField(help_text="A value for the setting `zone`.")
    name = s.CharField()


class MethodSerializer(s.Serializer[Any]):
    id = s.CharField()
    name = s.CharField()
    official = s.BooleanField(help_text="Follows an authority's printed table.")
    fajr_angle = s.FloatField(allow_null=True)
    maghrib_angle = s.FloatField(allow_null=True)
    maghrib_interval = s.FloatField(allow_null=True)
    isha_angle = s.FloatField(allow_null=True)
    isha_interval = s.FloatField(allow_null=True)
    horizon_angle = s.FloatField()
    margins = s.DictField(child=s.FloatField(), help_text="Minutes.")
    midnight_mode = s.CharField()
    approximate = s.BooleanField(help_text="The table follows no formula; this errs safely.")
    zones = s.SerializerMethodField()

    @extend_schema_field(ZoneSerializer(many=True))
    def get_zones(self, method: Method) -> Any:
        return ZoneSerializer(prayer_zones(method.id).values(), many=True).data


class ErrorSerializer(s.Serializer[Any]):
    detail = s.CharField()
    field = s.CharField(required=False, help_text="The parameter at fault.")
