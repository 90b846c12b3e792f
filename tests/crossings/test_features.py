"""Cases whose tests are generated from a table of features."""

import copy
import re

import pytest

DRAW = ["glDrawPixels", 2, 2, "GL_RGBA", "GL_UNSIGNED_BYTE",
        {"noise": {"seed": "$pixel_seed", "min": 0.25}}]
FEATURES = {
    "kind": {"carried_by": "pixel_seed", "values": ["plain", "other"]},
    "bias": {"share": 0.5, "is_setting": True, "steps": [["glPixelTransferf", "$bias", -0.2]],
             "values": ["red_bias", "green_bias"]},
    "zoom": {"share": 0.5, "values": {
        "wide": {"steps": [["glPixelZoom", 2, 1]], "unless": {"bias": "green_bias"}}}},
}


@pytest.fixture
def add_table(add_case):
    def add(features=FEATURES, tests=None, **keys):
        add_case("table", *({"feature": name} for name in features), DRAW, {"equals": "reference"},
                 features=features, tests=tests or {"any": {"count": 40}},
                 define={"pixel_seed": "$seed"}, **keys)

    return add


@pytest.fixture
def crossings(run_suite):
    """Each test's description, which lists its values, by name."""
    return lambda: {name: test["description"] for name, test in run_suite().items()}


def with_value(feature, label, value):
    features = copy.deepcopy(FEATURES)
    features[feature]["values"][label] = value
    return features


def test_tests_are_numbered_within_their_groups_and_meet_all_conditions(add_table, crossings):
    add_table(tests={"any": {"count": 40}, "zoomed": {"count": 10, "only": {"zoom": True}}})
    tests = crossings()
    assert list(tests) == [f"table.any.{n:03}" for n in range(40)] + [
        f"table.zoomed.{n:03}" for n in range(10)]
    assert all("zoom wide" in tests[f"table.zoomed.{n:03}"] for n in range(10))
    assert any("green_bias" in text for text in tests.values())
    assert not any("green_bias" in text and "wide" in text for text in tests.values())


def test_a_new_value_keeps_every_name_and_changes_only_the_tests_that_take_it(add_table, crossings):
    add_table()
    before = crossings()
    add_table(with_value("zoom", "tall", {"steps": [["glPixelZoom", 1, 2]]}))
    after = crossings()
    assert list(after) == list(before)
    changed = [name for name in after if after[name] != before[name]]
    assert changed and all("zoom tall" in after[name] for name in changed)


def test_a_new_feature_leaves_the_others_as_they_were(add_table, crossings):
    add_table()
    before = crossings()
    add_table({"mask": {"share": 0.5, "values": ["on"], "steps": [["glColorMask", 1, 1, 0, 1]]},
               **FEATURES})
    after = crossings()
    assert after != before
    assert {name: text.replace("mask on, ", "") for name, text in after.items()} == before


def test_a_test_requires_only_what_its_own_values_do(add_table, run_suite):
    add_table(with_value("zoom", "odd", {"requires": "GL_ACME_absent"}))
    tests = run_suite().values()
    assert {(test["status"], "zoom odd" in test["description"]) for test in tests} == {
        ("Pass", False), ("Skip", True)}


@pytest.fixture
def coverage(install):
    install.clauses({"id": "core.any", "text": "A rule.", "source": "None.", "untestable": "No."})
    (install.data / "citations.txt").write_text("")
    return lambda *options: install("coverage", "suite", *options).stdout


def shares(output, what):
    return tuple(map(int, re.search(rf"(\d+) of (\d+) {what}", output).groups()))


def test_gaps_are_filled_with_fewer_tests_than_chance_needs(add_table, coverage):
    add_table(tests={"few": {"count": 6}})
    assert shares(coverage(), "pairs")[0] < 7
    add_table(tests={"few": {"count": 6, "fills_gaps": True}})
    assert shares(coverage(), "pairs") == (7, 7)


def test_a_large_table_is_measured_on_a_sample_that_says_so(add_table, coverage):
    add_table(tests={"many": {"count": 100}})
    assert "100 generated tests; measured on a sample of 40" in coverage()
    output = coverage("--every-test")
    assert "sample" not in output and shares(output, "pairs") == (7, 7)


def test_a_value_that_changes_no_checked_pixel_is_not_counted(add_table, coverage):
    add_table(with_value("zoom", "idle", {"steps": [["glPixelZoom", 1, 1]]}),
              {"all": {"count": 30, "fills_gaps": True}})
    output = coverage()
    assert shares(output, "pairs") == (7, 11)
    assert shares(output, "triples") == (2, 6)
    assert "not crossed: bias red_bias with zoom idle" in output


def test_values_that_bear_on_different_pixels_are_not_counted(add_case, coverage):
    def clear(x):
        return {"values": ["on"], "steps": [["glScissor", x, 0, 1, 2], ["glClear", 0x4000]]}

    add_case("table", ["glClearColor", 1, 1, 1, 1], ["glEnable", "GL_SCISSOR_TEST"],
             {"feature": "left"}, {"feature": "right"}, {"equals": "reference"},
             features={"left": clear(0), "right": clear(1)}, tests={"one": {"count": 1}})
    assert shares(coverage(), "pairs") == (0, 1)


@pytest.mark.parametrize("value, words", [
    ({"only": {"bias": "red_bais"}}, 'has no value "red_bais"; did you mean "red_bias"?'),
    ({"only": {"zoom": "wide"}}, 'there is no feature "zoom" before this'),
    ({"only": {"bias": "red_bias"}, "unless": {"bias": True}}, "no test can meet the conditions"),
    ({"weight": 0}, "the weight"),
    ({"steps": [["glPixelZoom", 1]]}, "glPixelZoom takes 2 arguments"),
    ({"steps": [{"golden": "result"}]}, "a generated test has no golden"),
    ({"steps": [{"feature": "zoom"}]}, "more than the limit"),
])
def test_a_mistake_in_a_value_is_named_with_its_line(add_table, pixtex, value, words):
    add_table(with_value("zoom", "wrong", value))
    message = pixtex("list", "suite", status=2).stderr
    assert words in message and re.search(r"table\.json:\d+", message)


def test_features_do_not_go_with_a_matrix(add_table, pixtex):
    add_table(matrix={"a": [1]})
    assert '"matrix" cannot go with "features"' in pixtex("list", "suite", status=2).stderr
