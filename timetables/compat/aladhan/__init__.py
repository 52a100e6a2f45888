"""Aladhan API v1: calculated times for any place, with its methods and defaults."""
