import re

import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404

import problems
from mechgrade.bank.access import get_problem, problems_for
from mechgrade.bank.actions import load_builtin_bank, publish
from mechgrade.bank.models import ProblemVersion, StoredProblem
from problems.files.compiling import compile_here


def retitled(stored):
    return compile_here(re.sub(r"(?m)^title:.*", "title: Corrected", stored.latest.source))


@pytest.mark.slow
def test_the_whole_bank_loads_and_comes_back_the_same(db):
    assert sorted(load_builtin_bank()) == sorted(problems.builtin_sources())
    for stored in StoredProblem.objects.all():
        original = problems.builtin_bank()[stored.slug]
        assert stored.latest.load().variant(3).statement == original.variant(3).statement
        assert stored.latest.load().part_names == original.part_names


def test_an_unchanged_bank_is_not_compiled_again(bank, monkeypatch, django_assert_num_queries):
    monkeypatch.delattr(problems, "builtin_bank")
    with django_assert_num_queries(1):
        assert load_builtin_bank([stored.slug for stored in bank]) == []


def test_a_new_engine_that_compiles_alike_makes_no_version(bank):
    StoredProblem.objects.update(fingerprint="of an older engine")
    assert load_builtin_bank([bank[0].slug]) == [bank[0].slug]
    assert bank[0].versions.count() == 1
    assert load_builtin_bank([bank[0].slug]) == []


def test_an_edit_is_a_new_version_and_disturbs_no_assignment(bank, assignment):
    title = bank[0].title
    assert publish(retitled(bank[0]), owner=None).number == 2
    assert StoredProblem.objects.get(pk=bank[0].pk).title == "Corrected"
    item = assignment.items.first()
    assert (item.version.number, item.title, item.version.load().title) == (1, title, title)


def test_a_version_cannot_be_edited(bank):
    with pytest.raises(TypeError, match="never changes"):
        bank[0].latest.save()


def test_a_version_is_built_once_but_a_reused_id_is_not_mistaken_for_it(bank):
    first = bank[0].latest
    assert first.load() is bank[0].latest.load()
    second = publish(retitled(bank[0]), owner=None)
    ProblemVersion.objects.filter(pk=first.pk).delete()
    ProblemVersion.objects.filter(pk=second.pk).update(id=first.pk)
    assert ProblemVersion.objects.get(pk=first.pk).load().title == "Corrected"


def test_an_authors_problem_is_private_until_shared(bank, owner, outsider):
    own = publish(retitled(bank[0]), owner=owner).problem
    assert own != bank[0]
    assert get_problem(owner, own.slug) == own
    with pytest.raises(Http404):
        get_problem(outsider, own.slug)
    StoredProblem.objects.filter(pk=own.pk).update(shared=True)
    assert get_problem(outsider, own.slug) == own


def test_students_cannot_browse_the_bank(bank, student):
    with pytest.raises(PermissionDenied):
        get_problem(student, bank[0].slug)


def test_search_and_filters(bank, owner):
    assert list(problems_for(owner, search="POWER shaft")) == [bank[1]]
    assert set(problems_for(owner, topic="shafts", type="numeric")) == set(bank)
    assert bank[1] in problems_for(owner, tag=bank[1].tags.first().name, difficulty=bank[1].difficulty)
    for nothing in ({"topic": "none"}, {"tag": "none"}, {"search": "shaft%diameter"}, {"search": "\0"}):
        assert not problems_for(owner, **nothing)
