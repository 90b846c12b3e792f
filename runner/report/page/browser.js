// The filters and the list of tests. Only the rows in view exist, however many tests match.
"use strict";

const ROW_HEIGHT = 28;
const ANY_FAILURE = "any failure";
const FILTERS = ["status", "extension", "clause", "search"];
const list = {tests: [], chosen: undefined};

function searchText(test) {
  test.searchText ??= [test.name, test.description, test.reason, ...test.failures.map((f) => f.message),
                       ...test.suspects.map((s) => s.fault)].join("\n").toLowerCase();
  return test.searchText;
}

function drawRows() {
  const {scrollTop, clientHeight} = byId("list");
  const first = Math.floor(scrollTop / ROW_HEIGHT);
  const visible = list.tests.slice(first, first + Math.ceil(clientHeight / ROW_HEIGHT) + 1);
  byId("rows").replaceChildren(...visible.map((test, i) => element("div.row", {
    role: "option", ariaSelected: test === list.chosen, title: test.name,
    style: `top: ${(first + i) * ROW_HEIGHT}px; height: ${ROW_HEIGHT}px`,
    onclick: () => chooseAndLink(test),
  }, element("span.name", element("bdi", test.name)), badge(test.status))));
}

function choose(test) {
  list.chosen = test;
  const view = byId("list");
  const top = list.tests.indexOf(test) * ROW_HEIGHT;
  view.scrollTop = Math.min(top, Math.max(view.scrollTop, top + ROW_HEIGHT - view.clientHeight));
  drawRows();
  showDetail(test);
}

// index.html#name opens at that test.
function chooseAndLink(test) {
  history.replaceState(null, "", `#${encodeURIComponent(test.name)}`);
  choose(test);
}

function applyFilters() {
  const [status, extension, clause, search] = FILTERS.map((id) => byId(id).value);
  const words = search.toLowerCase();
  list.tests = results.tests.filter((test) =>
      (!status || (status === ANY_FAILURE ? isFailing(test) : test.status === status)) &&
      (!extension || test.subjects.includes(extension)) &&
      (!clause || test.covers.includes(clause)) &&
      (!words || searchText(test).includes(words)));
  byId("shown").textContent = `${figures(list.tests.length)} of ${counted(results.tests.length, "test")}`;
  byId("rows").style.height = `${list.tests.length * ROW_HEIGHT}px`;
  choose(list.tests.includes(list.chosen) ? list.chosen : list.tests[0]);
}

function showTests(filters) {
  for (const id of FILTERS) byId(id).value = filters[id] ?? "";
  applyFilters();
  byId("browser").scrollIntoView();
}

function followLink() {
  const test = results.tests.find(({name}) => `#${encodeURIComponent(name)}` === location.hash);
  if (!test) return;
  list.chosen = test;
  showTests(isFailing(test) ? {status: ANY_FAILURE} : {});
}

function stepThroughList(event) {
  const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
  const next = step && list.tests[list.tests.indexOf(list.chosen) + step];
  if (!next) return;
  event.preventDefault();
  chooseAndLink(next);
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
  byId("list").onscroll = window.onresize = drawRows;
  byId("list").onkeydown = stepThroughList;
  window.onhashchange = followLink;
  applyFilters();
  followLink();
}

showHeader();
showOverview();
startBrowser();
