from django.apps import AppConfig


class MosquesConfig(AppConfig):
    name = "mosques"
