"""The keys "unnamed" and "largest"."""

BLACK = {"equals": [0, 0, 0, 0]}


def test_an_unnamed_label_keeps_the_names_from_before_its_key(add_case, pixtex, tmp_path):
    add_case("grown", {"golden": "result"}, matrix={"a": ["x", "y"], "size": [1, 2]},
             unnamed={"size": 1})
    assert pixtex("list", "suite").stdout.split() == [
        "grown.x", "grown.x.2", "grown.y", "grown.y.2"]
    pixtex("generate", "suite")
    assert sorted(path.name for path in (tmp_path / "suite/goldens/grown").iterdir()) == [
        "x.2.result.png", "x.result.png", "y.2.result.png", "y.result.png"]


def test_an_unnamed_label_has_to_be_in_the_matrix(add_case, pixtex):
    add_case("wrong", BLACK, matrix={"size": [1, 2]}, unnamed={"size": 3})
    assert 'the matrix key "size" has no value 3' in pixtex("list", "suite", status=2).stderr


def test_a_mistake_at_a_smaller_size_is_found_before_any_driver_needs_it(add_case, pixtex):
    add_case("narrow", {"pixel": [3, 0], **BLACK}, largest={"side": [8, 2]},
             framebuffer={"width": "$side", "height": 1})
    assert "in a 2x1 framebuffer" in pixtex("list", "suite", status=2).stderr


def test_largest_takes_one_variable_with_values_and_no_golden(add_case, pixtex):
    add_case("two", BLACK, largest={"a": [1], "b": [1]})
    add_case("empty", BLACK, largest={"a": []})
    add_case("golden", {"golden": "result"}, largest={"a": [1]})
    errors = pixtex("list", "suite", status=2).stderr
    assert all(words in errors for words in ["one variable", "1 to 32 values", "has one size"])
