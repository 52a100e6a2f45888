"""Which prayer each column is about, and whether it holds begins or iqamahs."""
