"""The routes that Mawaqit's Python client reads."""
