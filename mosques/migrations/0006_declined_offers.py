from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("mosques", "0005_drop_bulky_columns"),
    ]

    operations = [
        migrations.AddField(
            model_name="mosque",
            name="declined_offers",
            field=models.JSONField(default=list, editable=False),
        ),
    ]
