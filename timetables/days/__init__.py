"""What pages and feeds ask of days: a month's span, what comes next, and what has changed."""
