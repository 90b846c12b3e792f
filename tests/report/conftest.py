"""Small suites whose results are known, and ways to run them."""

import json

import pytest

CLEAR_TO_RED = [["glClearColor", 1, 0, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT"]]
PIXEL_TEXTURE = "GL_SGIX_pixel_texture"


class Suite:
    """Its tests clear to red, and then expect red or something else."""

    # Markup for HTML, XML, JSON and CSV.
    MARKUP = "</script><img src=x onerror=\"document.title='owned'\"> ]]> <!-- &amp; \\\" é"

    def __init__(self, install, toy):
        self.install = install
        self.root = install.root
        self.toy = toy

    def passing(self, name, **members):
        self.install.case(name, [*CLEAR_TO_RED, {"equals": {"constant": [1, 0, 0, 1]}}], **members)

    def failing(self, name, **members):
        self.install.case(
            name, [*CLEAR_TO_RED, {"pixel": [1, 0], "equals": [250, 0, 0, 255]}], **members)

    def skipped(self, name):
        self.passing(name, requires=["GL_VERSION_4_6"])

    def flushing(self, name, **members):
        """glFlush is where the toy driver misbehaves."""
        self.install.case(name, [["glFlush"], {"equals": {"constant": 0}}], **members)

    def dividing(self, name):
        """Finds the first texel if s is not divided by q, and the second if it is."""
        self.install.case(name, [
            ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA8", 2, 0, "GL_RGBA", "GL_UNSIGNED_BYTE",
             [255, 0, 0, 255, 0, 255, 0, 255]],
            ["glTexParameteri", "GL_TEXTURE_1D", "GL_TEXTURE_MIN_FILTER", "GL_NEAREST"],
            ["glTexParameteri", "GL_TEXTURE_1D", "GL_TEXTURE_MAG_FILTER", "GL_NEAREST"],
            ["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_REPLACE"],
            ["glEnable", "GL_TEXTURE_1D"],
            ["glEnable", "GL_PIXEL_TEX_GEN_SGIX"],
            ["glDrawPixels", 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", [96, 0, 0, 128]],
            {"pixel": [0, 0], "equals": [255, 0, 0, 255]},
        ], requires=[PIXEL_TEXTURE])

    def run(self, *args, output="out", toy=None, **options):
        """Runs on the reference or, given its settings, on the toy driver. Gives results.json."""
        driver = ["--driver", "reference"] if toy is None else self.toy
        settings = {f"TOY_{name}": value for name, value in (toy or {}).items()}
        self.stdout = self.install(
            "run", *driver, "--output", output, *args, env=settings, **options).stdout
        return self.results(output)

    def run_all_failing(self):
        """As run() for thousands of failures, without a fresh worker to confirm each."""
        names = self.install("list").stdout.split()
        (self.root / "all.csv").write_text("".join(f"{name},Fail\n" for name in names))
        self.run("--baseline", "all.csv", toy={}, output="expected")
        self.stdout = self.install(
            "merge", "expected", "--baseline", "/dev/null", "--output", "out", status=1).stdout

    def merge(self, *args, status=0):
        self.stdout = self.install("merge", *args, "--output", "merged", status=status).stdout
        return self.results("merged")

    def results(self, folder):
        return json.loads(self.text(f"{folder}/results.json"))

    def text(self, path):
        return (self.root / path).read_text(encoding="utf-8")

    def edit(self, folder, change):
        """Alters saved results, to stand for a run that would take a rare driver to make."""
        results = self.results(folder)
        change(results)
        (self.root / folder / "results.json").write_text(json.dumps(results, indent=1))

    @staticmethod
    def statuses(results):
        return {test["name"]: test["status"] for test in results["tests"]}

    @staticmethod
    def verdict(results, subject):
        return next(verdict for verdict in results["verdicts"] if verdict["subject"] == subject)


@pytest.fixture
def suite(install, toy):
    return Suite(install, toy)
