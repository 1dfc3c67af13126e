"""The tables as they stood after a given list of migrations, and their id counters."""

from collections.abc import Collection

from django.apps import apps
from django.core.management import call_command
from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

Model = type[models.Model]
MigrationName = tuple[str, str]


def unknown_migrations(names: Collection[MigrationName]) -> list[str]:
    on_disk = MigrationLoader(None).disk_migrations
    known = {*on_disk, *(name for migration in on_disk.values() for name in migration.replaces)}
    return sorted(f"{app}.{name}" for app, name in set(names) - known)


def applied_migrations() -> list[MigrationName]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def current_tables() -> dict[str, Model]:
    """As the database has them, which before an upgrade is not as the code has them."""
    loader = MigrationLoader(connection)
    return _tables(
        loader.project_state([name for name in applied_migrations() if name in loader.graph.nodes])
    )


def rebuild(names: Collection[MigrationName]) -> dict[str, Model]:
    """Replace the installation's tables with those that these migrations make."""
    _drop_tables()
    # The loader chooses between a squashed migration and its originals by what is recorded as applied.
    recorder = MigrationRecorder(connection)
    for app, name in names:
        recorder.record_applied(app, name)
    executor = MigrationExecutor(connection)
    wanted, executor.loader.applied_migrations = executor.loader.applied_migrations, {}
    recorder.flush()
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    plan = [step for step in everything if (step[0].app_label, step[0].name) in wanted]
    return _tables(executor.migrate(None, plan=plan))


def bring_up_to_date() -> None:
    """Apply the later migrations, all within the transaction that is open."""

    def after_each(action: str, *_: object) -> None:
        if action == "apply_success" and connection.vendor == "postgresql":
            # PostgreSQL alters no table whose rows still have checks pending from an earlier migration.
            connection.check_constraints()

    executor = MigrationExecutor(connection, after_each)
    executor.migrate(executor.loader.graph.leaf_nodes())
    # This has nothing left to apply, but adds the rows that Django keeps for each model.
    call_command("migrate", interactive=False, verbosity=0)


def _tables(state: ProjectState) -> dict[str, Model]:
    found = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in found if not model._meta.proxy}


def _drop_tables() -> None:
    """By prefix, to take in those of a newer release and to leave another program's alone."""
    labels = {app for app, _ in applied_migrations()} | {app.label for app in apps.get_app_configs()}
    prefixes = tuple(f"{label}_" for label in {*labels, "django"})
    with connection.schema_editor() as editor:
        for table in connection.introspection.table_names():
            if table.startswith(prefixes):
                editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def last_id(model: Model) -> int | None:
    if (counted := model._meta.auto_field) is None:
        return None
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
            cursor.execute(query, [model._meta.db_table, counted.column])
        found: int | None = cursor.fetchone()[0]
    return found


def continue_ids_after(model: Model, last: int | None) -> None:
    if (counted := model._meta.auto_field) is None:
        return
    last = max(last or 0, model._base_manager.aggregate(last=models.Max("pk"))["last"] or 0)
    if not last:
        return
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, last])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, counted.column, last])
