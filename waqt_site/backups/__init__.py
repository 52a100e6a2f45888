"""A back-up is an SQLite database of the site, whichever database it runs on.

So one file restores into either kind, and a later release can migrate it before reading it.
`writing` makes one, `restoring` puts it back, and `folder` keeps those that nobody asks for.
"""
