"""What admins decide: a mosque, its settings and rules, its team and its revisions."""
