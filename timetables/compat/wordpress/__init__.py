"""The REST route of the WordPress plugin Daily Prayer Time."""
