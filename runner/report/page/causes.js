// The causes of the failures: their table, and what a test's details say of its own.
"use strict";

const causeByTest = new Map(results.causes.flatMap((cause, index) => {
  cause.number = index + 1;
  return cause.tests.map((name) => [name, cause]);
}));

function marksOf(cause) {
  return [
    cause.core && cause.tests_of_extensions > 0 && element("p.faint",
        `Needs none of the extensions, and explains ${counted(cause.tests_of_extensions, "test")} of theirs.`),
    cause.fault !== null && element("p.faint", {title: cause.fault.fault}, `Behaves as if ${cause.fault.behaviour}.`),
  ];
}

function causeTable() {
  const {causes} = results;
  const row = (cause) => element("tr",
      element("td.number.faint", `${cause.number}.`),
      element("td", link(cause.summary, () => showCause(cause)), marksOf(cause)),
      element("td.number", figures(cause.tests.length)));
  const late = results.failures_out_of_time;
  return element("section.card", {id: "causes", ariaLabel: "Causes"}, element("div",
      element("table.causes",
          element("tr", element("th", {colSpan: 2},
              `${counted(causes.length, "cause")} of ${counted(causeByTest.size, "failure")}, the largest first`),
              element("th.number", "Tests")),
          causes.map(row)),
      late > 0 && element("p.faint",
          `Time ran out before ${counted(late, "failure")} could be reduced; --triage-time allows more.`)));
}

function causeNotice(test) {
  const cause = causeByTest.get(test.name);
  if (!cause) return false;
  const {reduced} = cause;
  const example = test.name === cause.example ? "this test" : link(cause.example, () => showCause(cause));
  return element("div.notice.bad",
      element("p", element("b", `Cause ${cause.number}, of ${counted(cause.tests.length, "test")}. `), cause.summary),
      test.core_cause && element("p", "This is a test of an extension, but its cause needs none of them."),
      reduced !== null && element("details", {open: test.name === cause.example},
          element("summary", "The smallest example: ", example, `, reduced to ${counted(reduced.calls.length, "call")}`),
          element("pre", reduced.calls.map((call) => `${call}\n`), element("b", reduced.message)),
          commandBox(reduced.command)));
}
