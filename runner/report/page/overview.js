// The top of the page: what was tested, the causes and the verdicts.
"use strict";

function showHeader() {
  const {run} = results;
  const title = (run.layer ? "The pixtex layer on " : "") + (run.renderer || run.driver);
  document.title = `pixtex: ${title}`;
  byId("renderer").textContent = title;
  byId("facts").textContent = [
    run.vendor, run.version && `OpenGL ${run.version}`, `driver ${run.driver}`, run.library,
    run.strict && "strict", ...run.settings, run.filter && `filter ${run.filter}`, `pixtex ${run.pixtex}`,
  ].filter(Boolean).join("  ·  ");
  for (const [status, count] of Object.entries(results.counts)) {
    byId("share").append(element(`span.${toneOf(status)}`, {style: `flex: ${count}`}));
    byId("counts").append(element(`button.badge.${toneOf(status)}`,
        {onclick: () => showTests({status})}, `${figures(count)} ${status}`));
  }
  if (results.missing > 0) byId("counts").append(badge(`${figures(results.missing)} not run`));
}

// The first few items, and the rest behind a click.
function firstFew(items, count) {
  if (items.length <= count + 1) return items;
  const more = link(`${items.length - count} more…`, () => more.replaceWith(...items.slice(count)));
  return [items.slice(0, count), more];
}

function findingsOf(verdict) {
  const clauses = Object.entries(verdict.failing_clauses).map(([id, count]) => link(
      `${id.replace(`${verdict.subject.slice("GL_".length)}.`, "")} (${figures(count)})`,
      () => showTests({extension: verdict.subject, clause: id, status: ANY_FAILURE}), clauseText(id)));
  if (verdict.verdict === "not exposed") return [];
  const [formats, ...scope] = verdict.scope.text;
  const isExplained = results.incomplete !== "" && verdict.reason === results.incomplete;
  const notes = [
    ...scope,
    ...Object.entries(verdict.missing_clauses).map(([id, cause]) => `untested ${id}: ${cause}`),
    verdict.readings.length > 0 && `follows ${verdict.readings.join(", ")}`,
    verdict.pixels_in_legal_range > 0 && `${counted(verdict.pixels_in_legal_range, "pixel")} passed by legal range`,
  ].filter(Boolean).map((note) => element("p.faint", note));
  if (clauses.length > 0) return [element("p", "Fails ", firstFew(clauses, 3)), firstFew(notes, 0)];
  return [[!isExplained && verdict.reason, formats].filter(Boolean).map((text) => element("p", text)), firstFew(notes, 0)];
}

function verdictTable() {
  const row = (verdict) => element("tr",
      element("td", link(verdict.subject, () => showTests({extension: verdict.subject}))),
      element("td", badge(verdict.verdict)),
      [verdict.passed, verdict.failed, verdict.skipped].map(
          (count) => element(count > 0 ? "td.number" : "td.number.faint", count > 0 ? figures(count) : "–")),
      element("td", findingsOf(verdict)));
  const limits = Object.entries(results.run.limits).map(([name, values]) => `${name.slice("GL_".length)} ${values.map((value) => Number(value?.toPrecision(6))).join(" ")}`);
  const supporting = results.verdicts.filter((verdict) => verdict.supporting);
  return element("div.card", element("table.verdicts",
      element("tr", element("th", "Extension"), element("th", "Verdict"),
              ["Passed", "Failed", "Skipped"].map((name) => element("th.number", name)), element("th", "Findings")),
      results.verdicts.filter((verdict) => !verdict.supporting).map(row),
      supporting.length > 0 && element("tr", element("th.divider", {colSpan: 6}, "Tested only as far as the extensions above need it")),
      supporting.map(row),
      limits.length > 0 && element("tr", element("td.faint", {colSpan: 6}, `Within the driver's limits: ${limits.join(", ")}`))));
}

function showOverview() {
  const notice = (tone, title, ...text) => element(`div.notice.${tone}`, element("b", title), " ", text);
  const stale = results.unknown_baseline_entries;
  byId("overview").append(...[
    results.run.layer && notice("doubt", "Not the driver's own verdicts.", `They are for ${results.verdicts_for}.`),
    results.incomplete && notice("doubt", "Not a whole run:", `${results.incomplete}, so no bundled extension is called conformant.`),
    results.causes.length > 0 ? element("div.beside", causeTable(), verdictTable()) : verdictTable(),
    ...results.readings.map((name) => notice("doubt", `Follows the second reading of ${name}.`, clauseText(`ruling.${name}`))),
    ...results.unmet_requirements.map((name) => notice("bad", `The driver does not expose ${name},`, "which --require demands.")),
    stale.length > 0 && notice("bad", "Stale baseline entries, which name no test:",
                               firstFew(stale.map((name) => element("p", name)), 5)),
  ].filter(Boolean));
}
