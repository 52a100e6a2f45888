"""The `waqt` command: Django's `manage.py`, installed. A failure is one sentence."""

import io
import os
import sys

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, execute_from_command_line, get_commands
from django.db import Error

from engine import __version__
from waqt_site import database
from waqt_site.importing import lasting_objects

WITHOUT_DATABASE = {
    "check",
    "collectstatic",
    "compilemessages",
    "diffsettings",
    "findstatic",
    "makemessages",
    "sendtestemail",
    "spectacular",
    "times",
}
# These are needed most when the database is damaged, out of date or read-only.
LOOKING_FOR_THEMSELVES = {"backup", "restore"}
# In the wrong folder these would make an empty site, and report on that one.
NEEDING_A_SITE = {
    "api_token",
    "check_timetable",
    "dump_mosques",
    "dumpdata",
    "import_timetable",
    "match_timetable",
    "password_link",
    "reset_two_step",
    "status",
}
# These make or inspect the tables, so they must find them as they are.
WITHOUT_TABLES = {
    "dbshell",
    "makemigrations",
    "migrate",
    "serve",
    "showmigrations",
    "sqlmigrate",
    "squashmigrations",
}


def main() -> None:
    if sys.argv[1:] == ["version"] or "--version" in sys.argv:
        print(__version__)
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "waqt_site.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Whatever the locale: a dump must load again, and mosques are named in every script.
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        with lasting_objects():
            django.setup()
        _prepare_for(sys.argv[1:])
        execute_from_command_line()
    except (CommandError, ImproperlyConfigured) as error:
        sys.exit(str(error))
    except Error as error:
        if "--traceback" in sys.argv:
            raise
        sys.exit(database.explain(error))
    except KeyboardInterrupt:
        sys.exit("Interrupted.")
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again at its exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _prepare_for(arguments: list[str]) -> None:
    command = arguments[0] if arguments else ""
    if (
        command not in get_commands()
        or command in WITHOUT_DATABASE | LOOKING_FOR_THEMSELVES
        or {"-h", "--help"} & {*arguments}
    ):
        return
    if command in NEEDING_A_SITE:
        database.require_site()
    if command != "status":  # which is how a full disk is found
        database.prepare_file()
    if command not in WITHOUT_TABLES:
        database.require_tables()
