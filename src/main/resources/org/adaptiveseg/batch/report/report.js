// Fills the page, and keeps it in step with the controls.

const STATES = ["failed", "warned", "outlying", "fine"];

/** The charts begin with the first of these that the results have. */
const FIRST_MEASURES = ["positive_share", "count", "spots", "fraction_2"];

/** @param {Card} card */
function matches(card) {
  const show = byId("show").value;
  if (show === "doubtful" ? card.state === "fine" : show !== "all" && show !== card.state)
    return false;
  const text = byId("find").value.trim().toLowerCase();
  if (text.startsWith("well:")) return card.well.toLowerCase() === text.slice(5);
  return [nameOf(card), card.file, card.well, ...card.reasons]
    .join(" ")
    .toLowerCase()
    .includes(text);
}

/**
 * Cards with equal keys stay in the order of their names, and those with none come last.
 * @param {Card[]} cards
 */
function sorted(cards) {
  const by = byId("sort").value;
  const sign = byId("reverse").checked ? -1 : 1;
  const keyed = cards.map((card, place) => {
    const doubt = STATES.indexOf(card.state) + 1 / (card.reasons.length + 2);
    const key = sign * (by === "name" ? place : by === "doubt" ? doubt : measured(card, by));
    return { card, key: Number.isNaN(key) ? Number.MAX_VALUE : key };
  });
  return keyed.sort((a, b) => a.key - b.key).map(({ card }) => card);
}

function update() {
  const shown = data.cards.filter(matches);
  gallery.cards = sorted(shown);
  showPage(0);
  drawCharts(shown, byId("measure").value);
}

/** @param {string} text */
function showOnly(text) {
  byId("find").value = text;
  update();
  byId("images").scrollIntoView();
}

function offerMeasures() {
  /** @type {Map<string, string>} */
  const titles = new Map();
  for (const card of data.cards) {
    for (const measure of Object.keys(card.numbers))
      if (measure !== "time" && !titles.has(measure) && !Number.isNaN(measured(card, measure)))
        titles.set(measure, titleOf(measure, card));
  }
  for (const [value, title] of titles) {
    add(byId("sort"), "option", { value }, title);
    add(byId("measure"), "option", { value }, title);
  }
  byId("measure").value = FIRST_MEASURES.find((measure) => titles.has(measure)) ?? "fraction_1";
}

function showTotals() {
  const [failed, warned, outlying, fine] = STATES.map(
    (state) => data.cards.filter((card) => card.state === state).length,
  );
  document.title = `${data.title} - ${document.title}`;
  byId("title").textContent = data.title;
  byId("totals").textContent =
    `${data.cards.length} in all: ${failed} failed, ${warned} with a warning, ${outlying} unlike the others, ${fine} others.`;
  for (const warning of data.common)
    add(byId("common"), "p", { class: "reason" }, `For all results: ${warning}`);
}

/** The results that a heading names. */
const NAMED = 6;

function showMethods() {
  const section = byId("methods");
  for (const { results, paragraph, command, macro } of data.methods) {
    const more = results.length > NAMED ? ` and ${results.length - NAMED} more` : "";
    if (data.methods.length > 1)
      add(section, "h3", {}, `For ${results.slice(0, NAMED).join(", ")}${more}`);
    add(
      section,
      "pre",
      { class: "prose" },
      paragraph || "An earlier version made these, and kept no description.",
    );
    for (const [lead, text] of [
      ["To repeat the run, into a new folder:", command],
      ["Or in a macro:", macro],
    ]) {
      if (!text) continue;
      add(section, "p", { class: "hint" }, lead);
      add(section, "pre", {}, text);
    }
  }
}

data.cards.sort((a, b) => naturalOrder(nameOf(a), nameOf(b)));
showTotals();
offerMeasures();
showMethods();
update();
for (const id of ["find", "show", "sort", "reverse", "measure"])
  byId(id).addEventListener("input", update);
