"use strict";
// The page is whole without this. It adds the filters, and opens the faults that a link or a printer asks for.
// The filters' values are kept in the address after "#", so that Back and a bookmark restore them.
const form = document.getElementById("filters");
const selects = [...form.querySelectorAll("select")];
const notice = document.getElementById("filtered");
const main = document.querySelector("main");

function matches(arrow, severity, code) {
  return (!severity || arrow.classList.contains("error") || arrow.classList.contains(severity))
    && (!code || codesOf(arrow).includes(code));
}

function codesOf(arrow) {
  return arrow.dataset.codes?.split(" ") ?? [];
}

// A count shows the faults that pass the filters, and its link keeps the user.
function recount(user, severity, code, arrowsOfUser) {
  const found = new Map();
  for (const arrow of arrowsOfUser) {
    for (const each of codesOf(arrow)) {
      found.set(each, { times: (found.get(each)?.times ?? 0) + 1, at: found.get(each)?.at ?? arrow.id });
    }
  }
  for (const row of document.querySelectorAll(".counts tr[data-code]")) {
    const own = found.get(row.dataset.code);
    row.hidden = (user !== "" && !own) || (code !== "" && code !== row.dataset.code)
      || (severity === "error" && row.dataset.severity !== "error");
    const cell = row.cells[0].firstElementChild ?? row.cells[0];
    cell.textContent = user ? `${own?.times} of ${row.dataset.times}` : row.dataset.times;
    for (const link of own ? row.querySelectorAll("a") : []) {
      link.hash = new URLSearchParams({ ...(user && { user }), code: row.dataset.code, at: own.at });
    }
  }
}

function filter() {
  const wanted = new URLSearchParams(location.hash.slice(1));
  for (const select of selects) {
    select.value = wanted.get(select.id) ?? "";
    select.selectedIndex = Math.max(0, select.selectedIndex);
  }
  const [user, severity, code] = selects.map((select) => select.value);
  const arrowsOfUser = [];
  let all = 0;
  let shown = 0;
  for (const section of main.children) {
    const before = shown;
    const ofUser = user === "" || section.dataset.user === user;
    for (const arrow of section.querySelectorAll("details")) {
      arrow.hidden = !ofUser || !matches(arrow, severity, code);
      all++;
      shown += arrow.hidden ? 0 : 1;
      if (ofUser) {
        arrowsOfUser.push(arrow);
      }
    }
    section.hidden = shown === before;
  }
  recount(user, severity, code, arrowsOfUser);
  const terms = selects.filter((select) => select.value).map((select) => select.selectedOptions[0].text);
  main.classList.toggle("filtered", Boolean(severity || code));
  notice.hidden = terms.length === 0;
  notice.firstChild.textContent = `Filtered by ${terms.join("; ")}. `
    + (shown === 0 ? "No arrow matches." : `This shows ${shown} of ${all} arrows.`);
}

function follow() {
  filter();
  const hash = location.hash.slice(1);
  const wanted = new URLSearchParams(hash);
  const target = document.getElementById(wanted.get("at") ?? hash);
  if (target instanceof HTMLDetailsElement) {
    target.open = true;
    target.parentElement.classList.add("sought");
    const findings = [...target.querySelectorAll(".finding")];
    const code = wanted.get("code") ?? wanted.get("finding");
    const spot = findings.find((finding) => finding.dataset.code === code) ?? findings[0] ?? target;
    target.firstChild.focus({ preventScroll: true });
    // The sections around it get their true height only once they are near the screen.
    const show = (again) => {
      spot.scrollIntoView({ block: "center" });
      if (again > 0) {
        requestAnimationFrame(() => show(again - 1));
      }
    };
    show(3);
  }
}

for (const link of document.querySelectorAll("a[data-code]")) {
  link.hash = new URLSearchParams({ finding: link.dataset.code, at: link.hash.slice(1) });
}
// A click on the link that is already in the address changes nothing, so the browser would not tell.
document.querySelector("header").addEventListener("click", (click) => {
  if (click.target.closest("a")?.hash === location.hash) {
    follow();
  }
});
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
