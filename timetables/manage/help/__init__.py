"""The manual in docs/, served by the site itself, so that help needs no other site."""
