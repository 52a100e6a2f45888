"""Alerts to congregants' phones, by Web Push.

`subscriptions` keeps who asked. `watching` decides what is due, from `edits`, `evening` and
`reminders`, and puts it in `queue`. `sending` takes it from there to `web_push`.
"""
