"""Posting a form that shows a review before it saves."""


def confirm(client, address, data):
    """Save, then Confirm. Where the first post shows no review, its response comes back."""
    response = client.post(address, data)
    if response.status_code != 200 or "token" not in response.context:
        return response
    return client.post(address, data | {"confirm": response.context["token"]})
