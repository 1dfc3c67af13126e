import base64
import io
import json
import textwrap
import zipfile
from contextlib import suppress

import pytest
import yaml
from django.core.exceptions import ValidationError

from mechgrade.authoring import archives, audits, importing
from mechgrade.authoring.models import Draft
from mechgrade.bank.actions import publish
from tests.authoring.author import STARTER, png, text_of, words
from tests.services import drain

OTHER = STARTER.replace("my-problem", "other").replace("Stress in a tube", "Tube, τ")


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def outcomes(page):
    return {each.file.name: each.file.refusal or each.draft.title for each in page.context["results"]}


def test_each_file_has_a_result_and_junk_is_ignored(author, compiled):
    archive = {
        "week 1/": "",
        "week 1/tube.YAML": STARTER,
        "../broken.yml": "title: [",
        "__MACOSX/week 1/._tube.yaml": b"\0\5\26\7",
        "week 1/.DS_Store": b"\0",
        "week 1\\Thumbs.db": b"\0",
        "notes.txt": "Read me",
        "latin.yaml": "title: café".encode("cp1252"),
        "empty.yaml": "",
    }
    page = author.upload({"set.zip": zipped(archive), "other.yaml": OTHER.encode(), "cut.zip": b"PK\3\4"})
    assert outcomes(page) == {
        "set.zip/week 1/tube.YAML": "Stress in a tube",
        "set.zip/../broken.yml": "Untitled problem",
        "set.zip/notes.txt": "Only .yaml and .yml files are read from a zip.",
        "set.zip/latin.yaml": "line 1: This is not UTF-8 text. Save the file as UTF-8.",
        "set.zip/empty.yaml": "The file is empty.",
        "other.yaml": "Tube, τ",
        "cut.zip": "This zip is damaged or cut short.",
    }
    assert Draft.objects.count() == 3
    assert compiled == []
    drain(audits.run_next)
    listed = words(author.get("authoring:list"))
    assert (listed.count("Audit passed"), listed.count("Has faults")) == (2, 1)


def test_however_a_file_was_saved_it_is_the_same_draft(author):
    windows = OTHER.replace("\n", "\r\n")
    saved = [OTHER.encode(), windows.encode("utf-8-sig"), windows.encode("utf-16"), OTHER.encode("utf-16-be")]
    page = author.upload({f"{number}.yaml.txt": content for number, content in enumerate(saved)})
    assert [result.is_new for result in page.context["results"]] == [True, False, False, False]
    assert Draft.objects.get().source == OTHER


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: zipped({f"{n}.yaml": "a: 1" for n in range(200)}), "at most 200 problems"),
        (lambda: zipped({"big.yaml": bytes(41_000_000)}), "more than 40 MB"),
        (lambda: zipped({f"{n}.txt": "" for n in range(5001)}), "at most 5,000 files"),
        (lambda: bytes(20_000_001), "at most 20 MB"),
    ],
)
def test_past_a_limit_nothing_is_imported(author, make, message):
    assert message in words(author.upload({"good.yaml": STARTER.encode(), "set.zip": make()}))
    assert not Draft.objects.exists()


def test_entries_that_cannot_be_read_are_named():
    def refusal(content):
        return archives.read_uploads([("set.zip", content)])[0].refusal

    sound = zipped({"a.yaml": STARTER}, zipfile.ZIP_STORED)
    flags = sound.index(b"PK\1\2") + 8
    assert "damaged" in refusal(sound.replace(b"tube", b"tuba"))
    assert "password" in refusal(sound[:flags] + b"\1" + sound[flags + 1 :])
    assert "unusual" in refusal(zipped({"a.yaml": STARTER}, zipfile.ZIP_BZIP2))
    assert "at most 1 MB" in refusal(zipped({"a.yaml": "#" * 1_000_001}))
    assert "no .yaml" in refusal(zipped({"word/document.xml": ""}))


def test_damage_to_a_zip_is_never_misread_and_never_crashes():
    sound = zipped({"a.yaml": "title: A", "b.yaml": "title: B"})
    for place in range(len(sound)):
        for damaged in (
            sound[:place],
            *(sound[:place] + byte + sound[place + 1 :] for byte in (b"\0", b"\xff")),
        ):
            # A damaged size can be past the limit.
            with suppress(ValidationError):
                for file in archives.read_uploads([("set.zip", damaged)]):
                    assert file.refusal or file.source in ("title: A", "title: B")


def test_a_failure_leaves_nothing_half_written(author, monkeypatch):
    monkeypatch.setattr(importing, "start_audits", lambda *drafts: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        author.upload({"a.yaml": STARTER.encode(), "b.yaml": OTHER.encode()})
    assert not Draft.objects.exists()


def test_what_is_exported_is_imported_unchanged(author, as_author, outsider):
    problem = author.publish(author.add_image(author.start(), png())).context["problem"]
    download = author.press(author.write(STARTER), "download")
    assert download["Content-Disposition"] == 'attachment; filename="my-problem.yaml"'
    assert download.content.decode() == STARTER

    export = author.post("authoring:export", problem=problem.slug, draft=Draft.objects.first().pk)
    assert zipfile.ZipFile(io.BytesIO(export.content)).namelist() == ["my-problem.yaml", "my-problem_2.yaml"]
    as_author(outsider).upload({"problems.zip": export.content})
    assert {draft.full_source for draft in outsider.drafts.all()} == {problem.latest.source, STARTER}
    assert zipfile.is_zipfile(io.BytesIO(author.post("authoring:export", all=1).content))


def test_only_what_one_can_see_is_exported(author, as_author, outsider, bank):
    private = publish(bank[0].latest.load(), owner=outsider).problem
    draft = as_author(outsider).start().context["draft"]
    assert author.post("authoring:export", problem=private.slug).status_code == 404
    assert author.post("authoring:export", draft=draft.pk).status_code == 404
    assert "Tick from 1" in words(author.post("authoring:export", draft="x"))


@pytest.mark.parametrize("layout", ["wrapped", "indented", "json"])
def test_an_image_survives_any_layout_of_its_file(author, layout):
    encoded = base64.b64encode(png(40, 40)).decode()
    figure = {"type": "image", "alt": "A bar", "data": "\n".join(textwrap.wrap(encoded, 20))}
    fields = yaml.safe_load(STARTER) | {"figure": figure}
    text = json.dumps(fields) if layout == "json" else yaml.safe_dump(fields)
    author.upload({"a.yaml": textwrap.indent(text, "  " * (layout == "indented")).encode()})
    page = author.press(author.get("authoring:draft", Draft.objects.get().pk), "save")
    assert page.context["shown"].variant.problem.plan.figure.data == encoded
    assert ("uploaded-image" in text_of(page)) == (layout != "json")
