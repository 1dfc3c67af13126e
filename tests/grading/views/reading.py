"""Pages as a person reads them."""

import html
import re

from django.urls import reverse


def words(page):
    return " ".join(
        html.unescape(re.sub(r"</?(?:strong|code|span|time)\b[^>]*>|(<[^>]*>)", _gap, page)).split()
    )


def _gap(tag):
    return " " if tag[1] else ""


def read(client, route, *targets):
    response = client.get(reverse(route, args=[each.pk for each in targets]), follow=True)
    assert response.status_code == 200
    return words(response.text)
