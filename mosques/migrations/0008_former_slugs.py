"""The addresses that mosques have had, from their history, unless another mosque has them now."""

from typing import Any

from django.db import migrations


def remember_former_slugs(apps: Any, schema_editor: Any) -> None:
    database = schema_editor.connection.alias
    mosques, revisions, former = (
        apps.get_model("mosques", name).objects.using(database)
        for name in ("Mosque", "Revision", "FormerSlug")
    )
    taken = set(mosques.values_list("slug", flat=True))
    # Newest first: an address that two mosques have left goes to the later of them.
    renamings = revisions.filter(values__has_key="slug").order_by("-pk")
    for mosque_id, values in renamings.values_list("mosque_id", "values").iterator():
        if values["slug"] not in taken:
            taken.add(values["slug"])
            former.create(slug=values["slug"], mosque_id=mosque_id)


class Migration(migrations.Migration):
    dependencies = [("mosques", "0007_records")]

    operations = [migrations.RunPython(remember_former_slugs, migrations.RunPython.noop)]
