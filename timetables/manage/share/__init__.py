"""The page of addresses to copy."""
