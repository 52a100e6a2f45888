from django.db import migrations


class Migration(migrations.Migration):
    """Drops the stored years, which another release's code built and nobody would read."""

    dependencies = [("timetables", "0002_pending_file")]

    operations = [migrations.DeleteModel("StoredYear")]
