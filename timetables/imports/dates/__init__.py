"""Which date each row is for."""
