from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("mosques", "0004_move_bulk_apart"),
    ]

    operations = [
        migrations.RemoveField(
            model_name="mosque",
            name="logo",
        ),
        migrations.RemoveField(
            model_name="mosque",
            name="own_times",
        ),
        migrations.RemoveField(
            model_name="mosque",
            name="tables",
        ),
    ]
