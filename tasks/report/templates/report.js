// Starts the page, and draws its charts again whenever their width changes.

function dataOf(element) {
  return JSON.parse(element.querySelector(":scope > script").textContent);
}

function drawAll(within = document) {
  for (const figure of within.querySelectorAll("figure")) {
    const holder = figure.querySelector(".drawing");
    if (!holder.clientWidth || holder.clientWidth === figure.drawnAt) continue;
    figure.drawnAt = holder.clientWidth;
    figure.chart ??= dataOf(figure);
    holder.replaceChildren();
    (figure.dataset.chart === "grid" ? drawGrid : drawChart)(holder, figure.chart);
  }
}

// On a phone a wide table has no heading row, so its figures and dates need their own.
function labelCells(within) {
  for (const table of within.querySelectorAll("table.wide")) {
    const headings = table.tHead.rows[0].cells;
    for (const cell of table.querySelectorAll("tr:not(.aside) > td:is(.n, .whole)")) {
      cell.dataset.label = headings[cell.cellIndex].textContent.trim();
    }
    table.classList.add("cards");
  }
}

// Paper cannot be clicked, so the jobs, warnings and details open for a print, and close after it.
function openForPrint(findClosed, toggle) {
  let opened = [];
  addEventListener("beforeprint", () => (opened = findClosed()).forEach(toggle));
  addEventListener("afterprint", () => opened.splice(0).forEach(toggle));
}

openForPrint(
  () => [...document.querySelectorAll(":is(.campaigns, .warnings) details:not([open])")],
  (fold) => fold.toggleAttribute("open"),
);
labelCells(document);
document.querySelectorAll(".components").forEach(setUpComponents);
drawAll();
addEventListener("resize", () => drawAll());
matchMedia("print").addEventListener("change", () => drawAll());
document.addEventListener("pointerdown", (event) => event.target.closest("svg") || hideHover());
