// Every page works without this script. With it, pages stay fresh and forms answer in place.
"use strict";

const REFRESH_MILLIS = 5000;
const byId = (id) => document.getElementById(id);

/** The page that a response holds. A session that has ended leads to the login page instead. */
async function pageOf(response) {
  if (response.status === 401 || new URL(response.url).pathname === "/console/login") {
    location.reload();
  }
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

function keepFresh(main) {
  // Replacing the content would take the reader's place in it away.
  const isInUse = () =>
    !getSelection().isCollapsed ||
    main.querySelector(":focus, form[aria-busy]") ||
    [...main.querySelectorAll(".scroll")].some((each) => each.scrollLeft > 0);

  async function refresh() {
    try {
      const response = await fetch(location.href, { headers: { Accept: "text/html" } });
      const page = await pageOf(response);
      byId("offline").hidden = response.ok;
      if (response.ok && !isInUse()) {
        const fresh = page.querySelector("main");
        main.toggleAttribute("data-live", fresh.hasAttribute("data-live"));
        main.replaceChildren(...fresh.childNodes);
        byId("dead-count").replaceWith(page.getElementById("dead-count"));
      }
    } catch {
      byId("offline").hidden = false;
    }
  }

  async function tick() {
    if (!document.hidden) await refresh();
    if (main.hasAttribute("data-live")) setTimeout(tick, REFRESH_MILLIS);
  }
  setTimeout(tick, REFRESH_MILLIS);
}

function chooseLetters(form) {
  const all = byId("choose-all");
  const boxes = [...form.querySelectorAll("[name=id]")];
  function update() {
    const chosen = boxes.filter((box) => box.checked).length;
    all.checked = chosen === boxes.length;
    all.indeterminate = chosen > 0 && !all.checked;
    byId("chosen").textContent = `${chosen} of ${boxes.length} chosen`;
    form.querySelectorAll("button").forEach((button) => (button.disabled = chosen === 0));
  }
  all.hidden = false;
  all.addEventListener("change", () => boxes.forEach((box) => (box.checked = all.checked)));
  form.addEventListener("change", update);
  addEventListener("pageshow", update);
  update();
}

function tryFiles(form) {
  const file = form.elements.file;
  const result = byId("result");
  const downloadFault = byId("download-fault");
  let inHand = new AbortController();

  function complain(place, text) {
    const alert = document.createElement("p");
    alert.className = "alert bad sentence";
    alert.textContent = text;
    place.replaceChildren(alert);
  }

  /** Sends the form in place of any that is on its way. A refusal is shown in a place. */
  async function send(address, place, take) {
    inHand.abort();
    const { signal } = (inHand = new AbortController());
    form.ariaBusy = "true";
    downloadFault.replaceChildren();
    try {
      const headers = { Accept: "text/html" };
      const response = await fetch(address, { method: "POST", headers, body: new FormData(form), signal });
      if (response.ok && !response.redirected) {
        await take(response);
      } else {
        const reason = (await pageOf(response)).getElementById("fault")?.textContent;
        complain(place, reason ?? `The service answered ${response.status}.`);
      }
    } catch {
      if (!signal.aborted) complain(place, "The file could not be sent. If it has changed, choose it again.");
    } finally {
      if (!signal.aborted) form.ariaBusy = null;
    }
  }

  async function show(response) {
    result.replaceChildren(...(await pageOf(response)).getElementById("result").childNodes);
  }

  async function save(response) {
    const link = document.createElement("a");
    link.download = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
    link.href = URL.createObjectURL(await response.blob());
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  function preview() {
    if (file.files.length === 0) return;
    byId("file-name").textContent = file.files[0].name;
    send(form.action, result, show);
  }

  form.classList.add("scripted");
  file.addEventListener("change", preview);
  form.elements.from.addEventListener("change", preview);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (event.submitter?.hasAttribute("formaction")) {
      send(event.submitter.formAction, downloadFault, save);
    } else {
      preview();
    }
  });

  // A file may be dropped anywhere on the page, where the browser would otherwise open it.
  for (const kind of ["dragover", "dragleave", "drop"]) {
    addEventListener(kind, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      form.classList.toggle("dragging", kind === "dragover");
      if (kind === "drop") {
        const one = new DataTransfer();
        one.items.add(event.dataTransfer.files[0]);
        file.files = one.files;
        preview();
      }
    });
  }
}

// A pause or a replay may take a while, and must not be asked for twice meanwhile.
addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.method !== "post") return;
  if (event.target.ariaBusy) event.preventDefault();
  else if (!event.submitter?.formAction.endsWith("/download")) event.target.ariaBusy = "true";
});
addEventListener("pageshow", () => [...document.forms].forEach((form) => (form.ariaBusy = null)));

addEventListener("keydown", (event) => {
  const search = document.querySelector("input[type=search]");
  if (search && event.key === "/" && !event.target.matches("input, select, textarea")) {
    event.preventDefault();
    search.select();
  }
});

if (document.querySelector("main[data-live]")) keepFresh(byId("main"));
if (byId("letters")) chooseLetters(byId("letters"));
if (byId("trial")) tryFiles(byId("trial"));
