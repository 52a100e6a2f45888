"""The pages that congregants read."""
