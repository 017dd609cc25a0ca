"use strict";
// The page is whole without this. It adds the filters, and opens the faults that a link or a printer asks for.
// The filters' values are kept in the address after "#", so that Back and a bookmark restore them.
const form = document.getElementById("filters");
const selects = [...form.querySelectorAll("select")];
const notice = document.getElementById("filtered");
const main = document.querySelector("main");

function matches(arrow, severity, code) {
  return (!severity || arrow.classList.contains("error") || arrow.classList.contains(severity))
    && (!code || (arrow.dataset.codes ?? "").split(" ").includes(code));
}

function filter() {
  const wanted = new URLSearchParams(location.hash.slice(1));
  for (const select of selects) {
    select.value = wanted.get(select.id) ?? "";
    select.selectedIndex = Math.max(0, select.selectedIndex);
  }
  const [user, severity, code] = selects.map((select) => select.value);
  let all = 0;
  let shown = 0;
  for (const section of main.children) {
    const before = shown;
    for (const arrow of section.querySelectorAll("details")) {
      arrow.hidden = (user !== "" && section.dataset.user !== user) || !matches(arrow, severity, code);
      all++;
      shown += arrow.hidden ? 0 : 1;
    }
    section.hidden = shown === before;
  }
  const terms = selects.filter((select) => select.value).map((select) => select.selectedOptions[0].text);
  main.classList.toggle("filtered", Boolean(severity || code));
  notice.hidden = terms.length === 0;
  notice.firstChild.textContent = `Filtered by ${terms.join("; ")}. `
    + (shown === 0 ? "No arrow matches." : `This shows ${shown} of ${all} arrows.`);
}

function follow() {
  filter();
  const hash = location.hash.slice(1);
  const target = document.getElementById(new URLSearchParams(hash).get("at") ?? hash);
  if (target instanceof HTMLDetailsElement) {
    target.open = true;
    target.scrollIntoView();
    target.firstChild.focus({ preventScroll: true });
  }
}

for (const link of document.querySelectorAll("a[data-code]")) {
  link.hash = new URLSearchParams({ code: link.dataset.code, at: link.hash.slice(1) });
}
form.hidden = false;
form.addEventListener("change", () => {
  const chosen = selects.filter((select) => select.value).map((select) => [select.id, select.value]);
  location.hash = chosen.length > 0 ? new URLSearchParams(chosen) : "all";
  filter();
});
addEventListener("hashchange", follow);
addEventListener("pageshow", filter);
follow();

let openedForPrint = [];
addEventListener("beforeprint", () => {
  openedForPrint = [...main.querySelectorAll("details.error:not([open]), details.warning:not([open])")];
  openedForPrint.forEach((details) => { details.open = true; });
});
addEventListener("afterprint", () => openedForPrint.forEach((details) => { details.open = false; }));
