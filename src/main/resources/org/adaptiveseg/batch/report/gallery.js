// The cards, a page at a time, and the enlarged view of one.

const PAGE = 60;

const gallery = {
  /** @type {Card[]} */
  cards: [],
  first: 0,
  /** The place among the cards of the one that is enlarged. */
  enlarged: 0,
};

const viewer = /** @type {HTMLDialogElement} */ (document.getElementById("viewer"));

/**
 * @param {string} picture
 * @param {boolean} withOverlay
 */
function addressOf(picture, withOverlay) {
  return `./${picture.split("/").map(encodeURIComponent).join("/")}${withOverlay ? "" : "#plain"}`;
}

/**
 * @param {Card} card
 * @param {string} measure
 */
function valueText(card, measure) {
  const lead = card.numbers[measure].length > 1 ? "mean" : "";
  return `${lead} ${brief(measured(card, measure))} ${unitOf(measure, card)}`.trim();
}

/** @param {number} first */
function showPage(first) {
  gallery.first = first;
  const page = gallery.cards.slice(first, first + PAGE);
  const measures = [...new Set([byId("measure").value, byId("sort").value])];
  byId("gallery").replaceChildren();
  for (const card of page) {
    const box = add(byId("gallery"), "button", { type: "button", class: `card ${card.state}` });
    box.addEventListener("click", () => enlarge(card));
    if (card.picture)
      add(box, "img", {
        loading: "lazy",
        alt: "",
        src: addressOf(card.picture, byId("overlays").checked),
      });
    add(box, "h3", {}, nameOf(card));
    for (const measure of measures.filter((name) => !Number.isNaN(measured(card, name))))
      add(box, "p", { class: "hint" }, `${titleOf(measure, card)}: ${valueText(card, measure)}`);
    for (const reason of card.reasons) add(box, "p", { class: "reason" }, reason);
  }
  byId("range").textContent = page.length
    ? `${first + 1} to ${first + page.length} of ${gallery.cards.length}`
    : "No image matches.";
  byId("earlier").disabled = first === 0;
  byId("later").disabled = first + PAGE >= gallery.cards.length;
}

/** @param {Card} card */
function enlarge(card) {
  gallery.enlarged = gallery.cards.indexOf(card);
  byId("large").hidden = !card.picture;
  if (card.picture) byId("large").src = addressOf(card.picture, byId("overlays").checked);
  const details = byId("details");
  details.replaceChildren();
  details.className = card.state;
  add(details, "h3", {}, nameOf(card));
  add(details, "p", { class: "hint" }, [card.file, ...(card.channels ?? [])].join(", "));
  for (const reason of card.reasons) add(details, "p", { class: "reason" }, reason);
  const table = add(details, "table");
  for (const measure of Object.keys(card.numbers)) {
    if (measure === "time" || Number.isNaN(measured(card, measure))) continue;
    const row = add(table, "tr");
    add(row, "td", {}, titleOf(measure, card));
    add(row, "td", {}, valueText(card, measure));
  }
  const frames = card.numbers.fraction_1?.length ?? 1;
  if (frames > 1)
    add(details, "p", { class: "hint" }, `The picture shows the first of ${frames} frames.`);
  for (const note of card.notes ?? []) add(details, "p", { class: "hint" }, note);
  if (!viewer.open) viewer.showModal();
}

/** @param {number} step */
function enlargeNext(step) {
  const card = gallery.cards[gallery.enlarged + step];
  if (card) enlarge(card);
}

function toggleOverlay() {
  byId("overlays").click();
  enlargeNext(0);
}

/** @param {number} step */
function turnPage(step) {
  showPage(gallery.first + step * PAGE);
  byId("images").scrollIntoView();
}

byId("earlier").addEventListener("click", () => turnPage(-1));
byId("later").addEventListener("click", () => turnPage(1));
byId("overlays").addEventListener("change", () => showPage(gallery.first));
byId("back").addEventListener("click", () => enlargeNext(-1));
byId("forward").addEventListener("click", () => enlargeNext(1));
byId("close").addEventListener("click", () => viewer.close());
byId("large").addEventListener("click", toggleOverlay);
viewer.addEventListener("keydown", (event) => {
  if (event.key === "ArrowLeft") enlargeNext(-1);
  if (event.key === "ArrowRight") enlargeNext(1);
  if (event.key === "o") toggleOverlay();
});
