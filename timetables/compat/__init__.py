"""Other products' feeds, each a translation of our Day."""

from timetables.compat.sharing import FeedAddress, addresses

__all__ = ["FeedAddress", "addresses"]
