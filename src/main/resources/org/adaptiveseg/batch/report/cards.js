// The data of the page, and how its numbers are named.

/**
 * One result or failure. A failure has only the first five fields.
 * @typedef {object} Card
 * @property {"failed" | "warned" | "outlying" | "fine"} state
 * @property {string} file
 * @property {string} well
 * @property {string[]} reasons
 * @property {Record<string, (number | null)[]>} numbers a value for each frame
 * @property {string} [result]
 * @property {string} [plate]
 * @property {string} [picture]
 * @property {string[]} [notes]
 * @property {string} [sizes] pairs of a bin and a count, as in "14:3 15:8"
 * @property {string} [unit]
 * @property {string} [time_unit]
 * @property {string[]} [channels]
 * @property {string[]} [classes]
 */

/** @typedef {{results: string[], paragraph: string, command: string, macro: string}} Methods */

/** @type {{title: string, binsPerOctave: number, methods: Methods[], common: string[], cards: Card[]}} */
const data = JSON.parse(byId("data").textContent ?? "");

const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** @type {Record<string, string>} */
const TITLES = {
  count: "objects",
  d10: "diameter, 10%",
  d50: "median diameter",
  d90: "diameter, 90%",
  positive_share: "share of positives",
  spots_per_object: "spots per object",
  agreement: "agreement with the second opinion",
  saturated: "share of saturated pixels",
};

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * All text enters the page through here, as text.
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} text
 */
function add(parent, tag, attributes = {}, text = "") {
  const space = tag === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI;
  const child = document.createElementNS(space, tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, String(value));
  child.textContent = text;
  return parent.appendChild(child);
}

/** @param {Card} card */
function nameOf(card) {
  return card.result ?? card.file;
}

/** @param {Card} card */
function folderOf(card) {
  return card.file.slice(0, Math.max(0, card.file.lastIndexOf("/")));
}

/** @param {number[]} values */
function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/**
 * The mean over the frames; NaN if there is none.
 * @param {Card} card
 * @param {string} measure
 */
function measured(card, measure) {
  return mean(
    /** @type {number[]} */ ((card.numbers[measure] ?? []).filter((value) => value !== null)),
  );
}

/** @param {number} value */
function brief(value) {
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

/**
 * @param {string} measure
 * @param {Card} card gives the names of classes
 */
function titleOf(measure, card) {
  const ofClass = /^(fraction|mean)_(?:of_class_)?(\d+)$/.exec(measure);
  if (!ofClass) return TITLES[measure] ?? measure;
  return `${ofClass[1]} of ${card.classes?.[Number(ofClass[2]) - 1] || `class ${ofClass[2]}`}`;
}

/**
 * @param {string} measure
 * @param {Card} card
 */
function unitOf(measure, card) {
  return /^d\d+$/.test(measure) ? (card.unit ?? "") : "";
}

/**
 * In the natural order of the keys.
 * @param {Card[]} cards
 * @param {(card: Card) => string} keyOf
 */
function grouped(cards, keyOf) {
  /** @type {Map<string, Card[]>} */
  const groups = new Map();
  for (const card of cards) {
    const key = keyOf(card);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(card);
  }
  return [...groups].sort((a, b) => naturalOrder(a[0], b[0]));
}
