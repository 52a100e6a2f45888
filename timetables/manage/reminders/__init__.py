"""E-mails that tell a mosque's admins what needs them, where mail is set up."""
