"""Work outside requests. What is due is in the database, with Redis or without."""
