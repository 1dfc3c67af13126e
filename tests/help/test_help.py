import re

from django.urls import reverse

from mechgrade.help.library import PUBLIC, documents
from mechgrade.help.rendering import page_named, render_page
from mechgrade.help.topics import INDEX, TOPICS, ByRole
from tests.routes.test_routes import ROUTES


def exists(topic):
    name, _, anchor = topic.partition("#")
    if name not in documents():
        return False
    page = page_named(name)
    return not anchor or anchor in {each.anchor for each in (page.title, *page.headings)}


def help_link(client, route, *arguments):
    page = client.get(reverse(route, args=arguments), follow=True).text
    return re.search(r'class="help-link" href="([^"]+)"', page)[1]


def test_every_route_has_help_and_every_line_a_route():
    apps = {route.partition(":")[0] for route in ROUTES}
    assert apps <= TOPICS.keys()
    assert TOPICS.keys() - apps - ROUTES.keys() == set()


def test_every_topic_is_there_and_a_students_is_public():
    topics = {each for topic in TOPICS.values() for each in (topic if isinstance(topic, ByRole) else [topic])}
    assert [topic for topic in topics - {INDEX} if not exists(topic)] == []
    for topic in TOPICS.values():
        assert not isinstance(topic, ByRole) or topic.student.partition("#")[0] in PUBLIC


def test_links_between_documents_lead_somewhere_and_nothing_breaks_the_policy():
    for name in documents():
        html = page_named(name).html
        assert not re.search(r"<(script|style)|<[^>]* style=", html), name
        links = re.findall(r'href="(?:/help/([\w-]+)/)?(#[^"]*)?"', html)
        assert [(name, to, at) for to, at in links if not exists(f"{to or name}{at}")] == []


def test_markdown_becomes_a_page_of_this_site():
    page = render_page(
        "<!-- A note -->\n# Title\n\n## It’s `x`\n\n## It’s `x`\n\n| a |\n|--:|\n| <b> |\n\n"
        "[there](people.md#roles) [gone](../README.md) ![A roster](images/roster.png)"
    )
    assert (page.title.text, [each.anchor for each in page.headings]) == ("Title", ["its-x", "its-x-1"])
    assert '<td class="numeric">&lt;b&gt;</td>' in page.html
    assert '<a href="/help/people/#roles">there</a> gone <img src="/help/images/roster.png"' in page.html


def test_the_link_follows_the_page_and_the_role(client, teacher, learner, assistant, signed_in, assignment):
    assert help_link(client, "rosters:join") == "/help/joining/#with-a-join-code"
    assert help_link(teacher, "rosters:upload", assignment.course_id) == "/help/people/#rosters"
    assert help_link(learner, "grading:assignment", assignment.pk).startswith("/help/students/")
    assert help_link(signed_in(assistant), "grading:assignment", assignment.pk).startswith(
        "/help/assignments/"
    )


def test_only_staff_read_more_than_the_students_guides(client, learner, teacher):
    def listed(reader):
        return set(re.findall(r'href="/help/([\w-]+)/"', reader.get("/help/").text))

    assert [listed(each) for each in (client, learner, teacher)] == [
        {*PUBLIC},
        {*PUBLIC, "api"},
        {*documents()},
    ]
    assert learner.get("/help/laws/").status_code == 403
    statuses = [client.get(f"/help/{name}/").status_code for name in (*PUBLIC, "operations", "nothing")]
    assert statuses == [200, 200, 200, 200, 302, 404]
    assert client.get("/help/images/roster.png")["Content-Type"] == "image/png"
    assert client.get("/help/images/people.md").status_code == 404
