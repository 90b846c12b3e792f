// The filters that choose the tests in the list.
"use strict";

const ANY_FAILURE = "any failure";
const FILTERS = ["status", "extension", "clause", "search"];

function searchText(test) {
  test.searchText ??= [test.name, test.description, test.reason, causeByTest.get(test.name)?.summary,
                       ...test.failures.map((f) => f.message), ...test.suspects.map((s) => s.fault)].join("\n").toLowerCase();
  return test.searchText;
}

function applyFilters() {
  const [status, extension, clause, search] = FILTERS.map((id) => byId(id).value);
  const words = search.toLowerCase();
  const tests = results.tests.filter((test) =>
      (!status || (status === ANY_FAILURE ? isFailing(test) : test.status === status)) &&
      (!extension || test.subjects.includes(extension)) &&
      (!clause || test.covers.includes(clause)) &&
      (!words || searchText(test).includes(words)));
  byId("shown").textContent = `${figures(tests.length)} of ${counted(results.tests.length, "test")}`;
  listTests(tests);
}

function showTests(filters) {
  for (const id of FILTERS) byId(id).value = filters[id] ?? "";
  applyFilters();
  byId("browser").scrollIntoView();
}

function showCause(cause) {
  list.chosen = results.tests.find((test) => test.name === cause.example);
  showTests({status: ANY_FAILURE});
  byId("list").scrollTop = list.rows.find((row) => row.fold?.cause === cause).top;
}

function followLink() {
  const test = results.tests.find(({name}) => `#${encodeURIComponent(name)}` === location.hash);
  if (!test) return;
  list.chosen = test;
  showTests(isFailing(test) ? {status: ANY_FAILURE} : {});
}

function startBrowser() {
  results.tests.forEach((test, index) => { test.index = index; });
  const offer = (id, values) => byId(id).append(
      new Option("all", ""), ...values.map((value) => new Option(value, value)));
  offer("status", [ANY_FAILURE, ...Object.keys(results.counts)]);
  offer("extension", results.verdicts.map((verdict) => verdict.subject));
  offer("clause", [...new Set(results.tests.flatMap((test) => test.covers))].sort());
  if (results.tests.some(isFailing)) byId("status").value = ANY_FAILURE;
  byId("filters").oninput = byId("filters").onchange = applyFilters;
  byId("list").onscroll = drawRows;
  window.onresize = layOutRows;
  byId("list").onkeydown = stepThroughList;
  window.onhashchange = followLink;
  applyFilters();
  followLink();
}

showHeader();
showOverview();
startBrowser();
