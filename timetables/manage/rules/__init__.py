"""Editing the four lists of rules: iqamah, Jumu’ah, Eid and Taraweeh."""
