// All that is known of one test.
"use strict";

function imagesOf(failure, packed) {
  const container = element("div.viewer");
  const explain = (text) => container.append(element("p.faint", text));
  if (!packed) {
    explain("The page is full, so these images are only in results.json. To see them, run the " +
            "command below with --output.");
  } else {
    Pixels.decode(failure.image, packed.textContent).then(
        (pixels) => container.isConnected && new Viewer(pixels, container),
        (error) => explain(`This browser could not decode the images: ${error.message}`));
  }
  return container;
}

function commandBox(command) {
  const text = element("pre", command);
  const copy = () => {
    getSelection().selectAllChildren(text);
    navigator.clipboard?.writeText(command);
  };
  return element("div.command", text, element("button.button", {onclick: copy}, "Copy"));
}

function factsOf(test) {
  const clause = (id) => element("p", link(id, () => showTests({clause: id})), " ", clauseText(id),
                                 " ", element("span.faint", results.clauses[id]?.source ?? ""));
  const lenient = [[test.pixels_in_legal_range, "by legal range"], [test.pixels_undefined, "as undefined"]]
      .filter(([count]) => count > 0).map(([count, how]) => `${counted(count, "pixel")} ${how}`);
  const facts = {
    "Signal": test.signal,
    "Run again": test.alone.rerun ? `${test.alone.status} at first, then ${test.alone.rerun} in a fresh worker` : "",
    "On step": test.step,
    "Backtrace": test.backtrace ? element("pre", test.backtrace.join("\n")) : "",
    "Ran after": test.ran_before ? element("pre", test.ran_before.join("\n")) : "",
    "Cut to": test.cut_to ?? "",
    "Calls": test.listing ? element("pre", test.listing) : "",
    "Clauses": test.covers.map(clause),
    "Passed": lenient.join(", "),
    "Driver's stderr": test.stderr && element("pre", test.stderr),
    "Reproduce": test.reproduce && commandBox(test.reproduce),
    "Requires": test.requires.join(", "),
    "Case": test.file,
    "Time": `${test.seconds.toFixed(3)} s`,
  };
  return element("dl", Object.entries(facts).filter(([, value]) => value.length !== 0)
      .map(([name, value]) => [element("dt", name), element("dd", value)]));
}

function showDetail(test) {
  if (!test) return byId("detail").replaceChildren(element("p.faint", "No test matches these filters."));
  // Those of a Warn are only what it would fail under the first readings.
  const failures = (test.status.includes("Warn") ? [] : test.failures).map((failure, i) => [
    element("pre", element("span.faint", `${failure.file}:${failure.line}: step ${failure.step}${failure.within && ` (${failure.within})`}\n`),
            failure.message),
    "image" in failure && imagesOf(failure, byId(`pixels-${test.index}-${i}`))]);
  const suspects = test.suspects.slice(0, 3).map(
      (suspect, i) => element("p", i === 0 ? "Behaves as if " : "or as if ", suspect.behaviour));
  const parts = element("div",
      element("h2", test.name, " ", badge(test.status)),
      test.description !== "" && element("p", test.description),
      test.status.startsWith("UnexpectedImprovement") && element("p.notice.bad",
          `The baseline lists this test as ${results.baseline[test.name]}. That entry is stale.`),
      test.reason !== "" && element(`p.notice.${toneOf(test.status)}`, test.reason),
      causeNotice(test),
      suspects.length > 0 && element("div.notice", suspects),
      failures, factsOf(test));
  byId("detail").replaceChildren(...parts.children);
}
