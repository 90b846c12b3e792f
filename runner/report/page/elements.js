// The results, and the small parts that the page is built of. Strings only ever become text nodes
// or property values, so nothing in a description or a driver's string can act as markup.
"use strict";

const byId = (id) => document.getElementById(id);
const results = JSON.parse(byId("results").textContent);

// element("p.faint", {title: "..."}, child, ...). The properties are optional; a child may be a
// node, a string, a list of children, or false for none.
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  if (classes.length > 0) node.className = classes.join(" ");
  if (children[0]?.constructor === Object) Object.assign(node, children.shift());
  node.append(...children.flat(Infinity).filter((child) => child !== false));
  return node;
}

const figures = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${figures(count)} ${noun}${count === 1 ? "" : "s"}`;
const link = (label, onclick, title = "") => element("button.link", {onclick, title}, label);
const clauseText = (id) => results.clauses[id]?.text ?? "";

const TONES = {
  "Pass": "good", "Warn": "doubt", "ExpectedFail": "doubt", "KnownFlake": "doubt", "Skip": "none",
  "conformant": "good", "partly tested": "doubt", "not exposed": "none",
};
const toneOf = (word) => TONES[word] ?? "bad";
const badge = (word) => element(`span.badge.${toneOf(word)}`, word);
const isFailing = (test) => toneOf(test.status) === "bad" || ["ExpectedFail", "KnownFlake"].includes(test.status);
