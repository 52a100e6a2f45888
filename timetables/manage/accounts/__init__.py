"""Signing in, one-time links, and the pages that belong to a person or the site."""
