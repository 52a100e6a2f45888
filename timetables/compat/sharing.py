"""What an admin copies into another product to connect it."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from mosques.models import Mosque
from timetables.compat.mawaqit.identity import uuid_of


@dataclass(frozen=True)
class FeedAddress:
    """`value` is a path on this site if `is_path`. One that `opens` shows something as it is."""

    label: str
    value: str
    is_path: bool = True
    opens: bool = True


def addresses(mosque: Mosque) -> list[FeedAddress]:
    wordpress = reverse("compat:wordpress", args=[mosque.slug])
    mawaqit = reverse("compat:mawaqit:search").removesuffix("/2.0/mosque/search")
    aladhan = reverse("compat:aladhan:methods").removesuffix("/methods")
    return [
        FeedAddress(_("MosqueOS screen"), reverse("compat:mosqueos", args=[mosque.slug])),
        FeedAddress("WordPress Daily Prayer Time", f"{wordpress}?filter=today"),
        # Translators: Mawaqit is another product. Its clients ask for an address and an ID.
        FeedAddress(_("Mawaqit client: address"), mawaqit, opens=False),
        FeedAddress(_("Mawaqit client: mosque ID"), uuid_of(mosque.slug), False, opens=False),
        # Translators: Aladhan is another product. Its clients get no iqamahs or uploaded times.
        FeedAddress(_("Aladhan client: calculated times only"), aladhan, opens=False),
    ]
