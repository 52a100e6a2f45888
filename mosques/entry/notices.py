"""Announcements, each shown from its start until its end on the mosque's clock."""

from datetime import datetime
from typing import Annotated, Self

from pydantic import Field, NaiveDatetime, model_validator

from engine import InvalidInput
from mosques.entry.values import Part, Text
from mosques.models import Mosque

MAX_NOTICES = 100


class Notice(Part):
    text: Annotated[Text, Field(min_length=1, max_length=500)]
    starts: NaiveDatetime | None = None
    ends: NaiveDatetime | None = None

    @model_validator(mode="after")
    def _ends_after_it_starts(self) -> Self:
        if self.starts and self.ends and self.ends <= self.starts:
            raise InvalidInput("ends", "must be after `starts`")
        return self

    def shows_at(self, local: datetime) -> bool:
        wall = local.replace(tzinfo=None)
        return (self.starts or datetime.min) <= wall < (self.ends or datetime.max)


def notices_of(mosque: Mosque) -> list[Notice]:
    return [Notice.model_validate(notice) for notice in mosque.notices]


def current_notices(mosque: Mosque) -> list[Notice]:
    now = mosque.now()
    return [notice for notice in notices_of(mosque) if notice.shows_at(now)]
