// Works the report as a user does, and writes what it then shows into the page.

const seen = document.body.appendChild(document.createElement("output"));
let errors = 0;
window.addEventListener("error", () => errors++, true);

const all = (selector) => [...document.querySelectorAll(selector)];
const names = () => all(".card h3").map((title) => title.textContent);
const say = (line) => seen.append(`${line}\n`);
const click = (element) => element.dispatchEvent(new MouseEvent("click", { bubbles: true }));

function set(id, value) {
  const field = document.getElementById(id);
  field.value = value;
  field.dispatchEvent(new Event("input"));
}

async function clickAndLook(element) {
  const large = document.getElementById("large");
  await new Promise((loaded) => {
    large.onload = loaded;
    click(element);
  });
  say(
    `enlarged ${all("dialog[open]").length === 1}, ${large.naturalWidth} wide, overlay ${!large.src.endsWith("#plain")}`,
  );
}

say(`first ${names()[0]}`);
set("sort", "count");
say(`fewest ${names()[0]}`);
document.getElementById("reverse").click();
say(`most ${names()[0]}`);
set("show", "doubtful");
say(`doubtful ${names().sort().join(" ")}`);
set("find", "focus");
say(`focus ${names().join(" ")}`);
set("show", "all");
set("find", "");
say(`dots ${all(".dot").length}, wells ${all(".well").length}, sizes ${all(".bar").length > 0}`);
click(all(".well")[0]);
say(`well ${names().length}, name as text ${names()[0].includes("<img")}`);
await clickAndLook(all(".card")[0]);
await clickAndLook(document.getElementById("large"));
say(`errors ${errors}`);
