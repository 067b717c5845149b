// Sorts a table by the column whose heading is pressed. Everything else on the page works without scripts.
"use strict";

const names = new Intl.Collator("en", { numeric: true });

// A place that was never short has one wide cell in place of its figures, and sorts below every figure.
function keyOf(row, column, isText) {
  const cell = row.cells[column];
  if (isText) {
    return cell.dataset.key ?? cell.textContent;
  }
  return cell && cell.colSpan === 1 ? parseFloat(cell.textContent.replaceAll(",", "")) : -1;
}

function sortBy(heading) {
  const isText = heading.classList.contains("text");
  const before = heading.getAttribute("aria-sort");
  const ascending = before ? before === "descending" : isText;
  const compare = isText ? names.compare : (a, b) => a - b;
  const body = heading.closest("table").tBodies[0];
  const rows = Array.from(body.rows, (row) => ({ row, key: keyOf(row, heading.cellIndex, isText) }));
  rows.sort((a, b) => (ascending ? compare(a.key, b.key) : compare(b.key, a.key)));
  body.replaceChildren();
  body.append(...rows.map(({ row }) => row));
  for (const other of heading.parentElement.cells) {
    other.removeAttribute("aria-sort");
  }
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
}

for (const heading of document.querySelectorAll("thead th")) {
  heading.addEventListener("click", () => sortBy(heading));
}
