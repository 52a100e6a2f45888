"""The week's small changes: tap a time on the overview, set it, and tell people."""
