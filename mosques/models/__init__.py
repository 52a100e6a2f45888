from mosques.models.access import ApiToken, RecoveryCode
from mosques.models.admission import Link, Purpose, SitePolicy
from mosques.models.blob import Blob
from mosques.models.mosque import BULKY_FIELDS, Mosque, Revision
from mosques.models.records import AcceptedWarning, FormerSlug, SentReminder, TeamChange
from mosques.models.team import Membership, Role, User

__all__ = [
    "BULKY_FIELDS",
    "AcceptedWarning",
    "ApiToken",
    "Blob",
    "FormerSlug",
    "Link",
    "Membership",
    "Mosque",
    "Purpose",
    "RecoveryCode",
    "Revision",
    "Role",
    "SentReminder",
    "SitePolicy",
    "TeamChange",
    "User",
]
