// Another month or tab is another page: ask before typed times are left behind.
const month = document.querySelector("form.month");
let unsaved = "unsaved" in month.dataset;
month.addEventListener("input", () => { unsaved = true; });
month.addEventListener("submit", () => { unsaved = false; });
addEventListener("beforeunload", (event) => { if (unsaved) event.preventDefault(); });

// Enter goes down the column, as in a spreadsheet, and saves from the last row.
month.addEventListener("keydown", (event) => {
  const cell = event.target.closest("td");
  const below = cell?.parentElement.nextElementSibling?.cells[cell.cellIndex].firstElementChild;
  if (event.key === "Enter" && below) {
    event.preventDefault();
    below.focus();
    below.select();
  }
});
