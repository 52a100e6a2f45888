"""Typing over the times of single days, or of a range."""
