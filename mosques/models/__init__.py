from mosques.models.mosque import BULKY_FIELDS, Mosque, Revision
from mosques.models.team import Membership, Role, User

__all__ = ["BULKY_FIELDS", "Membership", "Mosque", "Revision", "Role", "User"]
