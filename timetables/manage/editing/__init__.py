"""What every form that edits a mosque builds on: saving, merging, previews and typed times."""
