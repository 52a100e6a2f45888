"""Announcements, each shown from its start until its end on the mosque's clock."""

import re
from datetime import date, datetime, time, timedelta
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, NaiveDatetime, model_validator

from engine import InvalidInput
from mosques.bulk import picture_digest
from mosques.entry.ids import Id
from mosques.entry.pictures import checked_picture
from mosques.entry.values import Flag, Part, Text
from mosques.models import Mosque

MAX_NOTICES = 100


def _through_the_day(ends: Any) -> Any:
    """The end of a date that has no time, since a notice that ends on a day shows on that day."""
    if isinstance(ends, str) and re.fullmatch(r"\s*[0-9]{4}-[0-9]{2}-[0-9]{2}\s*", ends):
        ends = date.fromisoformat(ends.strip())
    if type(ends) is not date:
        return ends
    return None if ends == date.max else datetime.combine(ends + timedelta(days=1), time.min)


class Notice(Part):
    id: Id | None = None
    text: Annotated[Text, Field(min_length=1, max_length=500)]
    starts: NaiveDatetime | None = None
    ends: Annotated[NaiveDatetime | None, BeforeValidator(_through_the_day)] = None
    picture: Annotated[str, AfterValidator(checked_picture)] = ""
    urgent: Flag = False

    @model_validator(mode="after")
    def _ends_after_it_starts(self) -> Self:
        if self.starts and self.ends and self.ends <= self.starts:
            raise InvalidInput("ends", "must be after `starts`")
        return self

    @property
    def picture_digest(self) -> str:
        return picture_digest({"picture": self.picture})

    def shows_at(self, local: datetime) -> bool:
        wall = local.replace(tzinfo=None)
        return (self.starts or datetime.min) <= wall < (self.ends or datetime.max)


def notices_of(mosque: Mosque) -> list[Notice]:
    return [Notice.model_validate(notice) for notice in mosque.notices]


def current_notices(mosque: Mosque) -> list[Notice]:
    now = mosque.now()
    return [notice for notice in notices_of(mosque) if notice.shows_at(now)]
