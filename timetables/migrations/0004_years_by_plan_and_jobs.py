import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("mosques", "0005_drop_bulky_columns"),
        ("timetables", "0003_drop_years"),
    ]

    operations = [
        migrations.CreateModel(
            name="Job",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("task", models.CharField(max_length=100)),
                ("arguments", models.JSONField(default=list)),
                ("periodic", models.BooleanField(default=False)),
                ("due_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ("claim", models.UUIDField(null=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("periodic", True)),
                        fields=("task",),
                        name="one_job_per_periodic_task",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="StoredYear",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("year", models.PositiveSmallIntegerField()),
                ("builder_digest", models.CharField(max_length=16)),
                ("plan_digest", models.CharField(max_length=32)),
                ("revision", models.PositiveIntegerField()),
                ("packed", models.BinaryField()),
                (
                    "mosque",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="years",
                        to="mosques.mosque",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("mosque", "year", "builder_digest"),
                        name="one_row_per_year_and_builder",
                    )
                ],
            },
        ),
    ]
