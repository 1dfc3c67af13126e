// The problem editor: saving as you type, the live preview, line numbers and indentation.
// The page works without this file.
"use strict";

(() => {
  const PAUSE_MS = 700;
  const RETRY_MS = 3000;
  const INDENT = "  ";
  const byId = (id) => document.getElementById(id);
  const [form, source, verdict, variant] = ["editor", "source", "verdict", "variant"].map(byId);
  const numbers = form.querySelector(".line-numbers");
  const { base, page, csrfmiddlewaretoken: token } = form.elements;
  const backupKey = `source:${form.getAttribute("action")}`;

  let saved = source.defaultValue;
  let saving = null;
  let saveTimer;
  let previewing = false;
  let previewWanted = false;
  let leaving = false;

  // Saving. It is a request of its own, so that a slow solver never holds it up.

  function backUp() {
    try {
      if (source.value === saved || leaving) sessionStorage.removeItem(backupKey);
      else sessionStorage.setItem(backupKey, JSON.stringify({ text: source.value, base: base.value, page: page.value }));
    } catch {
      // The browser has storage turned off.
    }
  }

  function restoreBackup() {
    try {
      const backup = JSON.parse(sessionStorage.getItem(backupKey));
      // With its own base, so that the server can tell whether anything was saved in between.
      if (backup && backup.text !== saved) [source.value, base.value, page.value] = [backup.text, backup.base, backup.page];
    } catch {
      // As above.
    }
    backUp();
  }

  function refreshToken() {
    // Signing in again, in any tab, changes it.
    token.value = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? token.value;
  }

  function saveSoon(delay = PAUSE_MS) {
    clearTimeout(saveTimer);
    saveTimer = setTimeout(saveNow, delay);
  }

  // One at a time, or older text could arrive last.
  function saveNow() {
    return (saving ??= save().finally(() => (saving = null)));
  }

  async function save() {
    while (source.value !== saved && !leaving) {
      const text = source.value;
      refreshToken();
      const body = new FormData();
      const fields = { source: text, do: "autosave", base: base.value, page: page.value, [token.name]: token.value };
      for (const [name, value] of Object.entries(fields)) body.set(name, value);
      const response = await fetch(form.action, { method: "POST", body }).catch(() => null);
      const answer = response?.ok ? await response.json().catch(() => null) : null;
      if (!answer) return reportUnsaved(response?.status);
      [saved, base.value] = [text, answer.base];
      if (answer.moved_to) return moveTo(answer.moved_to);
      document.querySelector("h1").textContent = answer.title;
      backUp();
      refreshPreview();
      if (source.value !== saved) await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    }
    byId("not-saved").hidden = true;
    byId("save-state").textContent = "Saved";
  }

  function reportUnsaved(status) {
    const causes = { 400: "The text is larger than 1 MB.", 403: "You are signed out.", 404: "Someone else is signed in." };
    const notice = byId("not-saved");
    const words = `${causes[status] ?? "The server cannot be reached."} Keep this tab open: it will keep trying.`;
    if (notice.querySelector("span").textContent !== words) notice.querySelector("span").textContent = words;
    notice.querySelector("a").hidden = status !== 403 && status !== 404;
    notice.hidden = false;
    byId("save-state").textContent = "Not saved";
    saveSoon(RETRY_MS);
  }

  // Another tab had changed the draft, so this text now has one of its own. Send it what was typed since.
  function moveTo(address) {
    form.action = address;
    leaving = true;
    backUp();
    form.submit();
  }

  form.addEventListener("submit", async (event) => {
    const { name, value } = event.submitter;
    if ((name === "seed" || name === "units" || value === "save") && !("discarded" in form.dataset)) {
      event.preventDefault();
      if (name !== "do") byId(name).value = value;
      await saveNow();
      refreshPreview();
    } else if (saving || source.value !== saved) {
      // The page is left only once the server has the text.
      event.preventDefault();
      await saveNow();
      if (source.value !== saved) byId("not-saved").scrollIntoView();
      else if (!leaving) setTimeout(() => form.requestSubmit(event.submitter));
    } else {
      refreshToken();
    }
  });
  addEventListener("beforeunload", (event) => {
    if (source.value !== saved && !leaving) event.preventDefault();
  });

  // The preview. One request at a time, and always one more after the last change.

  async function refreshPreview() {
    previewWanted = true;
    if (previewing) return;
    previewing = true;
    verdict.setAttribute("aria-busy", "true");
    while (previewWanted) {
      previewWanted = false;
      const query = new URLSearchParams({ seed: byId("seed").value, units: byId("units").value });
      const response = await fetch(`${form.dataset.preview}?${query}`, { redirect: "manual" }).catch(() => null);
      if (response?.ok) show(new DOMParser().parseFromString(await response.text(), "text/html"));
      else verdict.textContent = "The preview could not be made. It is tried again when the text is next saved.";
    }
    verdict.removeAttribute("aria-busy");
    previewing = false;
  }

  function show(fresh) {
    const [newVerdict, newVariant] = ["verdict", "variant"].map((id) => fresh.getElementById(id));
    if (newVerdict.innerHTML !== verdict.innerHTML) verdict.replaceChildren(...newVerdict.childNodes);
    if ("pending" in newVerdict.dataset) return setTimeout(refreshPreview, RETRY_MS / 2);
    variant.classList.toggle("outdated", !newVariant.firstElementChild && !!variant.firstElementChild);
    if (newVariant.firstElementChild) {
      const focused = variant.contains(document.activeElement) && document.activeElement.id;
      const hintsOpen = byId("hints")?.open;
      variant.replaceChildren(...newVariant.childNodes);
      if (hintsOpen) byId("hints")?.setAttribute("open", "");
      if (focused) byId(focused)?.focus();
      htmx.trigger(variant, "htmx:load");
    }
    drawNumbers();
  }

  // Line numbers, and going to a fault.

  function drawNumbers() {
    const faulty = new Set([...verdict.querySelectorAll("[data-line]:not([data-waived])")].map((link) => Number(link.dataset.line)));
    const lines = source.value.split("\n").map((_, index) => index + 1);
    numbers.innerHTML = lines.map((line) => (faulty.has(line) ? `<mark>${line}</mark>` : line)).join("\n");
    numbers.scrollTop = source.scrollTop;
  }

  verdict.addEventListener("click", (event) => {
    const line = Number(event.target.dataset.line);
    if (!line) return;
    event.preventDefault();
    const lines = source.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    source.focus();
    source.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    source.scrollTo(0, line * parseFloat(getComputedStyle(source).lineHeight) - source.clientHeight / 2);
  });

  // Indentation. Someone who only tabs through the page is never caught here.

  let tabIndents = false;
  source.addEventListener("pointerdown", () => (tabIndents = true));
  source.addEventListener("blur", () => (tabIndents = false));
  source.addEventListener("keydown", (event) => {
    if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey || event.key === "Shift") return;
    if (event.key === "Tab" && tabIndents) {
      event.preventDefault();
      indent(event.shiftKey);
    } else if (event.key === "Enter") {
      event.preventDefault();
      const before = source.value.slice(lineStart(), source.selectionStart);
      const opensBlock = /:\s*[|>]?\s*$/.test(before);
      // After "- find: x" comes the item's next field; after "- {…}", the next item.
      const margin = before.match(/^ *(- (?=\w+:))?/)[0].length;
      type(`\n${" ".repeat(margin)}${opensBlock ? INDENT : ""}`);
    }
    if (event.key !== "Tab") tabIndents = event.key !== "Escape";
  });

  function lineStart() {
    return source.value.slice(0, source.selectionStart).lastIndexOf("\n") + 1;
  }

  function indent(outwards) {
    const { selectionStart: from, selectionEnd: to, value } = source;
    if (from === to && !outwards) return type(INDENT);
    const start = lineStart();
    const end = `${value}\n`.indexOf("\n", Math.max(from, to - 1));
    const old = value.slice(start, end);
    const changed = outwards ? old.replace(/^ {1,2}/gm, "") : old.replace(/^(?=.)/gm, INDENT);
    if (changed === old) return;
    source.setSelectionRange(start, end);
    type(changed);
    const caret = Math.max(start, from + changed.length - old.length);
    source.setSelectionRange(...(from === to ? [caret, caret] : [start, start + changed.length]));
  }

  // The one way of changing the text that Undo can take back.
  function type(text) {
    document.execCommand(text ? "insertText" : "delete", false, text);
  }

  function changed() {
    byId("save-state").textContent = "Saving…";
    drawNumbers();
    backUp();
    saveSoon();
  }

  source.addEventListener("input", changed);
  source.addEventListener("scroll", () => (numbers.scrollTop = source.scrollTop));
  numbers.hidden = byId("keys").hidden = false;
  restoreBackup();
  drawNumbers();
  if (source.value !== saved) changed();
  else if ("pending" in verdict.dataset) refreshPreview();
})();
