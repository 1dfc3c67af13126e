"""HTML as a browser would see it, for both readers."""

from html.parser import HTMLParser


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.source, self.elements, self.runs = html, [], []
        self.feed(html)
        self.close()

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.runs.append(data)

    @property
    def text(self):
        return "".join(self.runs)

    @property
    def images(self):
        return [attributes for tag, attributes in self.elements if tag == "img"]
