// The list of tests, folded by cause. Only the rows in view exist, however many tests match.
"use strict";

const LINE_HEIGHT = 16;
const ROW_PADDING = 10;
const HEADING_HEIGHT = 3 * LINE_HEIGHT + ROW_PADDING;
// A list this short is shown whole.
const MOST_TESTS_UNFOLDED = 20;
const list = {folds: [], rows: [], chosen: undefined};

// A fold for each cause, and a last one for the tests that have none.
function foldsOf(tests) {
  const folds = [...results.causes, undefined].map((cause) => ({cause, tests: []}));
  for (const test of tests) folds.at((causeByTest.get(test.name)?.number ?? 0) - 1).tests.push(test);
  const filled = folds.filter((fold) => fold.tests.length > 0);
  for (const fold of filled) fold.isOpen = tests.length <= MOST_TESTS_UNFOLDED || filled.length === 1;
  return filled;
}

// A name is never cut: it takes as many lines as it needs beside its status.
function rowHeights() {
  const pen = element("canvas").getContext("2d");
  pen.font = getComputedStyle(byId("rows")).font;
  const letter = pen.measureText("m").width;
  const columns = Math.floor((byId("list").clientWidth - 2 * ROW_PADDING) / letter);
  return (test) => {
    const length = /^[ -~]*$/.test(test.name) ? test.name.length : pen.measureText(test.name).width / letter + 2;
    const lines = Math.ceil(length / Math.max(columns - test.status.length - 5, 8));
    return lines * LINE_HEIGHT + ROW_PADDING;
  };
}

function layOutRows() {
  const heightOf = rowHeights();
  const hasHeadings = list.folds.some((fold) => fold.cause);
  let top = 0;
  const place = (row, height) => ({...row, height, top: (top += height) - height});
  list.rows = list.folds.flatMap((fold) => [
    ...hasHeadings ? [place({fold}, HEADING_HEIGHT)] : [],
    ...(fold.isOpen ? fold.tests : []).map((test) => place({test}, heightOf(test)))]);
  byId("rows").style.height = `${top}px`;
  drawRows();
}

function headingOf(fold) {
  const title = fold.cause ? `${fold.cause.number}. ${fold.cause.summary}` : "Other tests";
  const toggle = () => {
    fold.isOpen = !fold.isOpen;
    layOutRows();
  };
  return element("button.row.fold", {ariaExpanded: fold.isOpen, title, onclick: toggle},
                 element("span.summary", title), element("b", figures(fold.tests.length)));
}

function rowOf(test) {
  return element("div.row", {role: "option", ariaSelected: test === list.chosen, onclick: () => chooseAndLink(test)},
                 element("span.name", test.name), badge(test.status));
}

function drawRows() {
  const {scrollTop, clientHeight} = byId("list");
  const visible = list.rows.filter(({top, height}) => top + height > scrollTop && top < scrollTop + clientHeight);
  byId("rows").replaceChildren(...visible.map(({fold, test, top, height}) => {
    const node = fold ? headingOf(fold) : rowOf(test);
    Object.assign(node.style, {top: `${top}px`, height: `${height}px`});
    return node;
  }));
}

// Without `unfolds`, the test may stay hidden in its cause.
function choose(test, unfolds = true) {
  list.chosen = test;
  for (const fold of list.folds) fold.isOpen ||= unfolds && fold.tests.includes(test);
  layOutRows();
  const view = byId("list");
  const {top, height} = list.rows.find((row) => row.test === test) ?? {top: 0, height: 0};
  view.scrollTop = Math.min(top, Math.max(view.scrollTop, top + height - view.clientHeight));
  drawRows();
  showDetail(test);
}

// index.html#name opens at that test.
function chooseAndLink(test) {
  history.replaceState(null, "", `#${encodeURIComponent(test.name)}`);
  choose(test);
}

function listTests(tests) {
  list.folds = foldsOf(tests);
  const first = list.folds[0];
  const example = first?.tests.find((test) => test.name === first.cause?.example) ?? first?.tests[0];
  const keepsChoice = tests.includes(list.chosen);
  choose(keepsChoice ? list.chosen : example, keepsChoice);
}

function stepThroughList(event) {
  const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
  const tests = list.folds.flatMap((fold) => fold.tests);
  const next = step && tests[tests.indexOf(list.chosen) + step];
  if (!next) return;
  event.preventDefault();
  chooseAndLink(next);
}
