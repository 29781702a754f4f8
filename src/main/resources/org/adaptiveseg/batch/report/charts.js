// The numbers as pictures.

const PLOT = { left: 52, top: 10, width: 460, height: 200, bottom: 64 };

/**
 * @param {string} title
 * @param {number} width
 * @param {number} height
 */
function figure(title, width, height) {
  const frame = add(byId("charts"), "figure");
  add(frame, "h3", {}, title);
  return add(frame, "svg", { width, height, role: "img" });
}

/**
 * Round values from at most the lowest to at least the highest.
 * @param {number} low
 * @param {number} high
 */
function ticks(low, high) {
  const rough = (high - low || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const count = Math.max(1, Math.ceil(high / step) - first);
  return Array.from({ length: count + 1 }, (_, i) => (first + i) * step);
}

/**
 * A figure with a vertical axis that holds 0 and some values.
 * @param {string} title
 * @param {number[]} values
 * @param {number} width
 */
function plot(title, values, width = PLOT.width) {
  const svg = figure(title, PLOT.left + width + 20, PLOT.top + PLOT.height + PLOT.bottom);
  const marks = ticks(
    values.reduce((a, b) => Math.min(a, b), 0),
    values.reduce((a, b) => Math.max(a, b), 0),
  );
  const high = marks[marks.length - 1];
  /** @param {number} value */
  const y = (value) => PLOT.top + (PLOT.height * (high - value)) / (high - marks[0]);
  for (const mark of marks) {
    add(svg, "line", { x1: PLOT.left, x2: PLOT.left + width, y1: y(mark), y2: y(mark) });
    add(svg, "text", { x: PLOT.left - 6, y: y(mark) + 4, "text-anchor": "end" }, brief(mark));
  }
  return { svg, y };
}

/**
 * A label under a plot.
 * @param {Element} svg
 * @param {number} x
 * @param {string} text
 * @param {boolean} isSlanted
 */
function below(svg, x, text, isSlanted = false) {
  const transform = `translate(${x} ${PLOT.top + PLOT.height + 14}) rotate(${isSlanted ? -45 : 0})`;
  const shown = isSlanted && text.length > 12 ? `…${text.slice(-11)}` : text;
  const label = add(svg, "text", { transform, "text-anchor": isSlanted ? "end" : "middle" }, shown);
  add(label, "title", {}, text);
}

/**
 * Makes a mark name its image, and enlarge it on a click.
 * @param {Element} mark
 * @param {Card} card
 * @param {string} value
 */
function link(mark, card, value) {
  add(mark, "title", {}, `${nameOf(card)} ${value}`);
  mark.addEventListener("click", () => enlarge(card));
}

/**
 * A dot for each image, and each group's median.
 * @param {Card[]} cards
 * @param {string} measure
 * @param {string} title
 */
function drawDots(cards, measure, title) {
  const several = cards.some((card) => card.plate !== cards[0].plate);
  const groups = grouped(cards, (card) =>
    card.well ? `${several ? card.plate : ""} ${card.well}`.trim() : folderOf(card),
  );
  const step = Math.max(16, PLOT.width / groups.length);
  const by = groups.length === 1 ? "" : cards[0].well ? ", by well" : ", by subfolder";
  const { svg, y } = plot(
    title + by,
    cards.map((card) => measured(card, measure)),
    step * groups.length,
  );
  const isSlanted = groups.some(([name]) => name.length * 8 > step);
  groups.forEach(([name, members], column) => {
    const middle = PLOT.left + (column + 0.5) * step;
    const values = members.map((card) => measured(card, measure));
    members.forEach((card, i) => {
      const cx = middle + 0.7 * step * ((i + 0.5) / members.length - 0.5);
      link(
        add(svg, "circle", { cx, cy: y(values[i]), r: 3.5, class: `dot ${card.state}` }),
        card,
        brief(values[i]),
      );
    });
    values.sort((a, b) => a - b);
    const level = y((values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2);
    add(svg, "line", {
      x1: middle - 0.4 * step,
      x2: middle + 0.4 * step,
      y1: level,
      y2: level,
      class: "median",
    });
    below(svg, middle, name, isSlanted);
  });
}

/**
 * The diameters of all objects, on a logarithmic axis.
 * @param {Card[]} cards of one unit
 */
function drawSizes(cards) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const pair of cards.flatMap((card) => card.sizes?.split(" ") ?? [])) {
    const [bin, count] = pair.split(":").map(Number);
    counts.set(bin, (counts.get(bin) ?? 0) + count);
  }
  const first = Math.min(...counts.keys()) - 1;
  const bins = Math.max(...counts.keys()) + 2 - first;
  const total = [...counts.values()].reduce((a, b) => a + b);
  const { svg, y } = plot(`Diameters of ${total} objects, in ${cards[0].unit}`, [
    ...counts.values(),
  ]);
  const width = PLOT.width / bins;
  /** @param {number} bin */
  const start = (bin) => brief(2 ** (bin / data.binsPerOctave));
  for (const [bin, count] of counts) {
    const x = PLOT.left + (bin - first) * width;
    const bar = add(svg, "rect", {
      x,
      y: y(count),
      width: width - 1,
      height: y(0) - y(count),
      class: "bar",
    });
    add(bar, "title", {}, `${count} from ${start(bin)} to ${start(bin + 1)}`);
  }
  const every = bins > 24 ? data.binsPerOctave : 2;
  for (let bin = Math.ceil(first / every) * every; bin <= first + bins; bin += every)
    below(svg, PLOT.left + (bin - first) * width, start(bin));
}

/**
 * The mean of each well's images. A click on a well shows only its images.
 * @param {Card[]} cards of one plate
 * @param {string} measure
 * @param {string} title
 */
function drawPlate(cards, measure, title) {
  const wells = grouped(cards, (card) => card.well).map(([name, members]) => ({
    name,
    row: name.toUpperCase().charCodeAt(0) - 65,
    column: Number(name.slice(1)) - 1,
    value: mean(members.map((card) => measured(card, measure))),
  }));
  const isLarge = wells.some((well) => well.row >= 8 || well.column >= 12);
  const rows = Math.max(isLarge ? 16 : 8, ...wells.map((well) => well.row + 1));
  const columns = Math.max(isLarge ? 24 : 12, ...wells.map((well) => well.column + 1));
  const side = isLarge ? 20 : 30;
  const svg = figure(title, side * (columns + 1), side * (rows + 1) + 34);
  const low = Math.min(...wells.map((well) => well.value));
  const high = Math.max(...wells.map((well) => well.value));
  /** @param {number} share */
  const colour = (share) => `hsl(${60 + 170 * share} 65% ${80 - 55 * share}%)`;
  /** @type {(x: number, y: number, text: string) => Element} */
  const label = (x, y, text) => add(svg, "text", { x, y, "text-anchor": "middle" }, text);
  add(svg, "rect", {
    x: side,
    y: side,
    width: side * columns,
    height: side * rows,
    fill: "#f0f1f3",
  });
  for (let i = 0; i < columns; i++) label((i + 1.5) * side, side - 6, String(i + 1));
  for (let i = 0; i < rows; i++) label(side / 2, (i + 1.5) * side + 4, String.fromCharCode(65 + i));
  for (const { name, row, column, value } of wells) {
    const fill = colour((value - low) / (high - low || 1));
    const well = add(svg, "circle", {
      cx: (column + 1.5) * side,
      cy: (row + 1.5) * side,
      r: side / 2 - 1,
      fill,
      class: "well",
    });
    add(well, "title", {}, `${name} ${brief(value)}`);
    well.addEventListener("click", () => showOnly(`well:${name}`));
  }
  const y = side * (rows + 1) + 12;
  for (let i = 0; i <= 10; i++)
    add(svg, "rect", { x: 90 + 12 * i, y, width: 12, height: 12, fill: colour(i / 10) });
  label(62, y + 10, brief(low));
  label(250, y + 10, brief(high));
}

/**
 * A line for each series.
 * @param {Card[]} cards with one unit of time
 * @param {string} measure
 * @param {string} title
 */
function drawCourses(cards, measure, title) {
  const courses = cards.map((card) =>
    card.numbers[measure].flatMap((value, i) =>
      value === null ? [] : [[card.numbers.time?.[i] ?? i + 1, value]],
    ),
  );
  const points = courses.flat();
  const { svg, y } = plot(
    `${title}, over ${cards[0].time_unit ? `time in ${cards[0].time_unit}` : "the frames"}`,
    points.map((point) => point[1]),
  );
  const marks = ticks(
    0,
    points.reduce((last, point) => Math.max(last, point[0]), 0),
  );
  /** @param {number} time */
  const x = (time) => PLOT.left + (PLOT.width * time) / marks[marks.length - 1];
  for (const mark of marks) below(svg, x(mark), brief(mark));
  courses.forEach((course, i) => {
    const line = course.map(([time, value]) => `${x(time)},${y(value)}`).join(" ");
    link(add(svg, "polyline", { points: line, class: `course ${cards[i].state}` }), cards[i], "");
  });
}

/**
 * Values in different units never share a chart.
 * @param {Card[]} shown
 * @param {string} measure
 */
function drawCharts(shown, measure) {
  byId("charts").replaceChildren();
  const known = shown.filter((card) => !Number.isNaN(measured(card, measure)));
  for (const [unit, cards] of grouped(known, (card) => unitOf(measure, card))) {
    const name = titleOf(measure, cards[0]);
    const title = name[0].toUpperCase() + name.slice(1) + (unit && ` in ${unit}`);
    const series = cards.filter((card) => card.numbers[measure].length > 1);
    drawDots(cards, measure, series.length ? `${title}, mean of the frames` : title);
    const inWells = cards.filter((card) => /^[A-Za-z]\d{1,2}$/.test(card.well));
    for (const [plate, members] of grouped(inWells, (card) => card.plate ?? ""))
      drawPlate(members, measure, `${title}, mean of each well${plate && ` of ${plate}`}`);
    for (const [, members] of grouped(series, (card) => card.time_unit ?? ""))
      drawCourses(members, measure, title);
  }
  for (const [, cards] of grouped(
    shown.filter((card) => card.sizes),
    (card) => card.unit ?? "",
  ))
    drawSizes(cards);
}
