"""The steps "any" and "one_of"."""

import collections
import re

import pytest

CHECK = {"equals": [0, 0, 0, 0]}


@pytest.fixture
def chosen(add_case, pixtex):
    """The arguments of the glClearStencil calls that the steps play out to."""
    def play(*steps, test="a", **keys):
        add_case("a", *steps, CHECK, **keys)
        listing = pixtex("show", test, "suite").stdout
        return [int(number) for number in re.findall(r"glClearStencil\((\d+)\)", listing)]
    return play


def often(step):
    return {"each": {"turn": 600}, "steps": [step]}


def mark(number):
    return ["glClearStencil", number]


@pytest.mark.parametrize("values", [3, [0, 1, 2], {"x": 0, "y": 1, "z": "=1 + 1"}])
def test_any_takes_each_value_about_as_often(chosen, values):
    counts = collections.Counter(chosen(often({"any": {"n": values}, "steps": [mark("$n")]})))
    assert set(counts) == {0, 1, 2} and all(150 < count < 250 for count in counts.values())


def test_its_variables_are_independent(chosen):
    assert set(chosen(often({"any": {"m": 4, "n": 4}, "steps": [mark("=4 * $m + $n")]}))) == set(
        range(16))


def test_one_of_follows_the_weights_of_those_whose_condition_holds(chosen):
    counts = collections.Counter(chosen(often({"one_of": [
        mark(1), {"weight": "=2 + 3", "steps": [mark(2)]}, {"weight": 0, "steps": [mark(3)]},
        {"weight": 50, "if": False, "steps": [mark(4)]}]})))
    assert set(counts) == {1, 2} and counts[1] + counts[2] == 600 and 65 < counts[1] < 135


def test_it_plays_nothing_if_none_holds(chosen):
    assert chosen({"one_of": [{"if": False, "steps": [mark(1)]}]}) == []


def test_choices_differ_between_tests_and_outlast_an_edit_within_another_step(chosen):
    def steps(count):
        return [{"each": {"i": count}, "steps": [{"any": {"n": 9}, "steps": []}]},
                often({"any": {"n": 100}, "steps": [mark("$n")]})]

    matrix = {"seed": [0, 1]}
    first = chosen(*steps(1), test="a.0", matrix=matrix)
    assert first == chosen(*steps(5), test="a.0", matrix=matrix)
    assert first != chosen(*steps(1), test="a.1", matrix=matrix)


@pytest.mark.parametrize("step, words", [
    ({"any": {"n": []}, "steps": []}, '"n" has no value to choose'),
    ({"any": {"n": 2}}, 'the key "steps" is missing'),
    ({"one_of": []}, "at least one step"),
    ({"one_of": "glFlush"}, "a list of steps"),
    ({"one_of": [{"weight": -1, "steps": []}]}, "the weight"),
    ({"one_of": [{"wieght": 1, "steps": []}]}, 'did you mean "weight"')])
def test_a_mistake_is_named(add_case, pixtex, step, words):
    add_case("a", step, CHECK)
    assert words in pixtex("list", "suite", status=2).stderr
