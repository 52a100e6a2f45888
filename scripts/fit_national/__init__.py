"""Fits the national methods to the authorities' tables, and measures what is then suggested."""
