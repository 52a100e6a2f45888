"""Copying between two kinds of database, by the models as the source's migrations left them."""

from django.apps import apps
from django.core.management.color import no_style
from django.db import transaction
from django.db.backends.base.base import BaseDatabaseWrapper as Database
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from waqt_site.backups.files import LEFT_OUT, Contents

# Few, because a row may be a recording of some megabytes. A server-side cursor would need no such
# batches, but does not work behind PgBouncer.
ROWS_AT_ONCE = 50


def contents_of(database: Database) -> Contents:
    with database.cursor() as cursor:
        return Contents.of(cursor, database.introspection.table_names(cursor))


def own_tables(database: Database) -> list[str]:
    """Return the tables of any release of Waqt, which may share a database with other programs."""
    ours = ("django_", *(f"{app.label}_" for app in apps.get_app_configs()))
    return [table for table in database.introspection.table_names() if table.startswith(ours)]


def applied_migrations(database: Database) -> list[tuple[str, str]]:
    loader = MigrationLoader(database)
    return sorted(key for key in loader.applied_migrations if key in loader.graph.nodes)


def is_from_newer_release(database: Database) -> bool:
    loader = MigrationLoader(database)
    applied = {key for key in loader.applied_migrations if key[0] in loader.migrated_apps}
    squashed = {key for migration in loader.disk_migrations.values() for key in migration.replaces}
    return bool(applied - loader.disk_migrations.keys() - squashed)


def make_tables(source: Database, target: Database) -> None:
    """Give an empty `target` the tables that `source` has."""
    executor, applied = MigrationExecutor(target), applied_migrations(source)
    executor.migrate(sorted({app: (app, name) for app, name in applied}.values()))


def replace_rows(source: Database, target: Database) -> None:
    """Make the rows of `target` those of `source`, which has the same tables."""
    state = MigrationLoader(None).project_state(applied_migrations(source))
    models: list[type[Model]] = [
        model for model in state.apps.get_models(include_auto_created=True) if not model._meta.proxy
    ]
    tables = [model._meta.db_table for model in models]
    # Foreign keys are checked at the commit, so the tables may come in any order.
    with transaction.atomic(using=target.alias), target.cursor() as cursor:
        target.ops.execute_sql_flush(target.ops.sql_flush(no_style(), tables))
        for model in models:
            if model._meta.db_table not in LEFT_OUT:
                _copy_rows(model, source, target)
        for statement in target.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _copy_rows(model: type[Model], source: Database, target: Database) -> None:
    rows = model._base_manager.using(source.alias).order_by("pk")
    keys = list(rows.values_list("pk", flat=True))
    for start in range(0, len(keys), ROWS_AT_ONCE):
        for row in rows.filter(pk__in=keys[start : start + ROWS_AT_ONCE]):
            # As `loaddata` does: ids and time stamps stay as they were.
            row.save_base(raw=True, force_insert=True, using=target.alias)
