// Search as you type, and Ctrl+Enter to run a query. Everything else works without a script.
"use strict";

const MOST_SHOWN = 120;
const INGREDIENTS_PER_CARD = 6;

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// Lower case, no accents, and one space for each run of punctuation.
const fold = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f'’]/g, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, " ")
    .trim();

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  children.forEach((child) => made.append(child));
  return made;
}

function loadIndex(root) {
  return new Promise((resolve, reject) => {
    const onload = () => {
      const { recipes, foods, diets } = window.mirepoixIndex;
      const titleKeys = recipes.map(([title]) => fold(title));
      resolve({ recipes, foods, diets, titleKeys, foodKeys: foods.map(fold) });
    };
    const src = `${root}assets/recipes.js`;
    document.head.append(element("script", { src, onload, onerror: reject }));
  });
}

// The recipes whose title or ingredients hold each word: first those whose title does.
function find({ recipes, titleKeys, foodKeys }, words) {
  const byTitle = [];
  const byFood = [];
  recipes.forEach((recipe, place) => {
    const rest = words.filter((word) => !titleKeys[place].includes(word));
    if (rest.length === 0) {
      byTitle.push(recipe);
    } else if (rest.every((word) => recipe[3].some((food) => foodKeys[food].includes(word)))) {
      byFood.push(recipe);
    }
  });
  return byTitle.concat(byFood);
}

function card([title, folder, steps, ingredients], foods, { root, page }) {
  const named = ingredients.slice(0, INGREDIENTS_PER_CARD).map((food) => foods[food]);
  const more = ingredients.length > named.length ? "…" : "";
  const link = element("a", { href: root + folder + page }, title);
  const summary = `${counted(steps, "step")} · ${named.join(", ")}${more}`;
  return element("li", {}, link, element("p", {}, summary));
}

function enableSearch(form) {
  const input = form.elements.q;
  const dietMenu = form.elements.diet;
  const results = document.getElementById("results");
  const status = document.getElementById("status");
  const isFiltered = form.querySelector("input[value]:not([value='']), option[selected]");
  const listing = isFiltered ? null : { nodes: [...results.childNodes], text: status.textContent };
  let loading;

  async function search() {
    let index;
    try {
      index = await (loading ??= loadIndex(form.dataset.root));
    } catch {
      loading = undefined;
      status.textContent = "The search index could not be loaded.";
      return;
    }
    const text = fold(input.value);
    const diet = index.diets.indexOf(dietMenu?.value);
    if (!text && diet < 0 && listing) {
      results.replaceChildren(...listing.nodes);
      status.textContent = listing.text;
      return;
    }
    const found = find(index, text.split(" ")).filter((row) => diet < 0 || row[4].includes(diet));
    const cards = found.slice(0, MOST_SHOWN).map((row) => card(row, index.foods, form.dataset));
    results.replaceChildren(element("ul", { className: "cards" }, ...cards));
    const cut = found.length > MOST_SHOWN ? `; these are the first ${MOST_SHOWN}` : "";
    status.textContent = `${counted(found.length, "recipe")} found${cut}`;
  }

  form.hidden = false;
  form.addEventListener("input", search);
  // A browser that comes back to the page restores the fields, but not the results.
  window.addEventListener("pageshow", () => listing && (input.value || dietMenu?.value) && search());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    search();
  });
}

const searchForm = document.getElementById("search");
if (searchForm) enableSearch(searchForm);

document.querySelector("textarea#query")?.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.target.form.requestSubmit();
});
