"""Remake the pictures in docs/pictures from a scratch site, in Chromium.

    .venv/bin/python -m scripts.screenshots [NAME ...]

Each function in scenes.py makes the picture of its name.
"""
