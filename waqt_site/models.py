from django.db import models


class Milestone(models.Model):
    """Something that happens once in a site's life. Kept here so that it moves with the data."""

    name = models.CharField(max_length=40, primary_key=True)

    def __str__(self) -> str:
        return self.name
