"""index.html, opened from disk in headless Chromium."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

LOD = "GL_SGIX_pixel_texture_lod"


class Page:
    def __init__(self, browser):
        self.browser = browser

    def open(self, suite, fragment=""):
        self.browser.get((suite.root / "out/index.html").as_uri() + fragment)

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return WebDriverWait(self.browser, 30, 0.02).until(lambda _: self.all(selector))[0]

    def names(self):
        return self.browser.execute_script(
            "return [...document.querySelectorAll('.row .name')].map((name) => name.textContent)")

    def colors(self, pane):
        """The opaque colours along a canvas's middle row, once it has been drawn."""
        script = """
            const canvas = document.querySelectorAll("figure canvas")[arguments[0]];
            const context = canvas.getContext("2d");
            const row = context.getImageData(0, canvas.height / 2, canvas.width, 1);
            const colors = new Set(new Uint32Array(row.data.buffer));
            return [...colors].filter((c) => c >>> 24 === 255);"""
        self.one("figure canvas")
        found = WebDriverWait(self.browser, 30, 0.02).until(
            lambda browser: browser.execute_script(script, pane))
        return {tuple(color.to_bytes(4, "little")[:3]) for color in found}


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update",
                 "disable-dev-shm-usage", "window-size=1400,1500"]:
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options=options, service=Service(shutil.which("chromedriver"))) as chrome:
        yield chrome


@pytest.fixture
def page(browser):
    yield Page(browser)
    # This also has any attempt to fetch something, which the page's own policy refuses.
    assert [entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"] == []


def draw_against(suite, format, drawn, expected):
    suite.install.case("core.image", [
        ["glDrawPixels", len(drawn), 1, "GL_RGBA", "GL_FLOAT", drawn], {"equals": expected},
    ], framebuffer={"format": format, "width": len(drawn), "height": 1})
    suite.run(status=1)


def test_verdicts_come_first_and_filters_narrow_the_list(suite, page):
    suite.install.clauses({"id": "core.clear", "text": "Clear fills the buffer."})
    suite.passing("core.good", covers=["core.clear"])
    suite.failing("core.bad", covers=["core.clear"])
    suite.failing("lod.bad", requires=[LOD])
    suite.run(status=1)
    page.open(suite)
    assert f"{LOD} not conformant" in page.one(".verdicts").text
    assert page.one(".verdicts").location["y"] < page.one("#filters").location["y"]
    assert page.names() == ["core.bad", "lod.bad"]
    assert "Clear fills the buffer." in page.one("#detail").text
    for choices, names in [({"extension": LOD}, ["lod.bad"]),
                           ({"status": "Pass"}, []),
                           ({"extension": ""}, ["core.good"]),
                           ({"status": "", "clause": "core.clear"}, ["core.bad", "core.good"])]:
        for name, value in choices.items():
            Select(page.one(f"#{name}")).select_by_value(value)
        assert page.names() == names
    page.browser.find_element(By.XPATH, f"//button[text()='{LOD}']").click()
    assert page.names() == ["lod.bad"]


def test_a_verdict_shows_its_scope(suite, page):
    suite.passing("lod.plain", requires=[LOD])
    suite.passing("lod.half", requires=[LOD],
                  framebuffer={"format": "s10e5", "width": 1, "height": 1})
    suite.run(toy={"EXTENSIONS": LOD})
    page.open(suite)
    for words in [f"{LOD} conformant", "for rgba8 only: no test ran on s10e5"]:
        assert words in page.one(".verdicts").text


def test_images_are_enlarged_without_smoothing_and_give_values_under_the_pointer(suite, page):
    draw_against(suite, "rgba8", [[1, 0, 0, 1], [0, 0, 1, 1]], [[255, 0, 0, 255], [0, 9, 255, 255]])
    page.open(suite)
    assert "(1, 0): 9 ULP, fails" in page.one(".values").text
    assert "expected 0 9 255 255\nactual 0 0 255 255" in page.one(".values").text
    assert page.one(".values .outside").text == "0"
    assert (0, 9, 255) in page.colors(0) and (0, 0, 255) in page.colors(1)
    assert len(page.colors(1)) < 12  # two pixels and the pointer's frame; smoothing makes hundreds
    webdriver.ActionChains(page.browser).move_to_element_with_offset(
        page.all("figure canvas")[2], -60, 0).perform()
    assert "(0, 0): 0 ULP, passes" in page.one(".values").text


@pytest.mark.parametrize("format", ["s10e5", "rgba32f"])
def test_floats_outside_the_unit_range_are_made_visible(suite, page, format):
    pixels = [[v, v, v, 1] for v in [-4, -3, 4, "nan"]]
    draw_against(suite, format, pixels, [[-4.5, -4, -4, 1], *pixels[1:]])
    page.open(suite)
    assert "expected -4.5 -4 -4 1" in page.one(".values").text
    assert {(15, 15, 15), (45, 45, 45), (255, 255, 255), (255, 0, 255)} <= page.colors(1)


def test_markup_stays_text(suite, page):
    suite.install.clauses({"id": "core.clear", "text": suite.MARKUP + " clause"})
    suite.failing("core.bad", description=suite.MARKUP + " case", covers=["core.clear"])
    suite.run(toy={"RENDERER": suite.MARKUP + "\udcff"}, status=1)
    page.open(suite)
    assert page.one("h1").text == suite.MARKUP + "\\xff"
    assert suite.MARKUP + " case" in page.one("#detail").text
    assert suite.MARKUP + " clause" in page.one("#detail").text
    assert page.all("img") == []


def test_thousands_of_failures_make_no_more_elements_than_a_few(suite, page):
    suite.failing("core.bad", matrix={"n": list(range(1000, 4000))})
    suite.run_all_failing()
    page.open(suite, "#core.bad.3998")
    assert page.one("#shown").text == "3,000 of 3,000 tests"
    page.one("#list").send_keys(Keys.ARROW_DOWN)
    assert "core.bad.3999" in page.names() and "core.bad.3999" in page.one("#detail h2").text
    assert "expected 250 0 0 255" in page.one(".values").text
    assert len(page.all("main *")) < 600
    page.one("#search").send_keys("bad.271")
    assert page.names() == [f"core.bad.271{i}" for i in range(10)]


def test_the_list_is_folded_by_cause_and_cuts_no_name(suite, page):
    long = "core." + "very_" * 30 + "long"
    suite.failing(long, matrix={"n": list(range(30))})
    suite.failing("core.rare")
    suite.run(toy={}, status=1)
    page.open(suite)
    assert "2 causes of 31 failures" in page.one("#causes").text
    assert len(page.all(".fold")) == 2 and page.names() == []
    page.all("#causes .link")[1].click()
    assert page.names() == ["core.rare"] and "Cause 2, of 1 test" in page.one("#detail").text
    page.one(".fold").click()
    assert page.names()[0] == long + ".0"
    assert all(name.size["height"] <= name.find_element(By.XPATH, "..").size["height"]
               for name in page.all(".row .name")[:3])
