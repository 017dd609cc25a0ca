"use strict";
// The page is whole without this; it adds the filters, and opens the faults for printing.
const user = document.getElementById("user");
const severity = document.getElementById("severity");
const main = document.querySelector("main");

function filter() {
  const wanted = { "": "details", warning: "details.error, details.warning", error: "details.error" }[severity.value];
  if (severity.value) {
    main.dataset.show = severity.value;
  } else {
    delete main.dataset.show;
  }
  for (const section of main.children) {
    section.hidden = (user.value !== "" && section.dataset.user !== user.value) || !section.querySelector(wanted);
  }
}

const filters = document.getElementById("filters");
filters.hidden = false;
filters.addEventListener("change", filter);
filter();

let openedForPrint = [];
addEventListener("beforeprint", () => {
  openedForPrint = [...main.querySelectorAll("details.error:not([open]), details.warning:not([open])")];
  openedForPrint.forEach((details) => { details.open = true; });
});
addEventListener("afterprint", () => openedForPrint.forEach((details) => { details.open = false; }));
