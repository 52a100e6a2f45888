from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("mosques", "0008_former_slugs"),
    ]

    operations = [
        migrations.AddField(
            model_name="mosque",
            name="adhan",
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.AddField(
            model_name="mosque",
            name="donate",
            field=models.CharField(blank=True, default="", max_length=300),
        ),
        migrations.AddField(
            model_name="mosque",
            name="events",
            field=models.JSONField(blank=True, default=list),
        ),
    ]
