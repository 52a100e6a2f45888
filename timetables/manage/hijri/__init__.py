"""The mosque’s own Hijri calendar: announcing the months, and its settings."""
