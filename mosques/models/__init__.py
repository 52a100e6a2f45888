from mosques.models.admission import Link, Purpose, SitePolicy
from mosques.models.blob import Blob
from mosques.models.mosque import BULKY_FIELDS, Mosque, Revision
from mosques.models.records import AcceptedWarning, FormerSlug, TeamChange
from mosques.models.team import Membership, Role, User

__all__ = [
    "BULKY_FIELDS",
    "AcceptedWarning",
    "Blob",
    "FormerSlug",
    "Link",
    "Membership",
    "Mosque",
    "Purpose",
    "Revision",
    "Role",
    "SitePolicy",
    "TeamChange",
    "User",
]
