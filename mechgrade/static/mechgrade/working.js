// Shows working as it is read, and types symbols into it. `answering.js` saves it.
"use strict";

const READ_AFTER = 400;
const AFTER_A_PRESS = 600;
const MOST_ANNOUNCED = 2;
const FAULTY = ".is-incorrect, .is-invalid";

function describeLine(row) {
  const [verdict, message] = [".line-verdict", ".line-message"].map((part) => row.querySelector(part)?.textContent);
  return `Line ${row.dataset.number}: ${verdict}. ${message ?? ""}`.trim();
}

function summarise(rows) {
  if (rows.length <= MOST_ANNOUNCED) return rows.map(describeLine).join(" ");
  const faulty = rows.filter((row) => row.matches(FAULTY));
  const count = `${rows.length} lines have new verdicts`;
  return faulty.length ? `${count}, ${faulty.length} with a fault. ${describeLine(faulty[0])}` : `${count}, none with a fault.`;
}

function runLiveReading(box, list, news) {
  const caretLine = () => box.value.slice(0, box.selectionStart).split("\n").length;
  const judged = () => [...list.querySelectorAll(".line:not(.unfinished):has(.line-verdict)")];
  // Without its number, so that a line which has only moved is not news.
  const identity = (row) => `${row.dataset.text}\n${row.querySelector(".line-verdict").textContent}`;
  let told = new Set(judged().map(identity));
  let listed = box.defaultValue;
  let writing = null;
  let waiting;
  let busy = false;

  function present() {
    for (const row of list.querySelectorAll(FAULTY)) row.classList.toggle("unfinished", Number(row.dataset.number) === writing);
    const fresh = judged().filter((row) => !told.has(identity(row)));
    told = new Set(judged().map(identity));
    const summary = list.querySelector("[data-refusal]")?.textContent ?? summarise(fresh);
    if (summary !== news.textContent && (summary || writing)) news.textContent = summary;
  }

  function schedule(delay) {
    clearTimeout(waiting);
    waiting = setTimeout(read, delay);
  }

  // One request at a time. A reply about text that has since changed is dropped.
  async function read() {
    const text = box.value;
    if (busy) return;
    if (text === listed) return present();
    busy = true;
    try {
      const response = await post(box.form, box.dataset.read, [["working", text]]);
      // A redirect leads to the sign-in page, which the autosave has already offered.
      if (!response.ok || response.redirected) throw new Error(response.statusText);
      const html = await response.text();
      if (text !== box.value) return schedule(READ_AFTER);
      list.innerHTML = html;
      list.classList.remove("outdated");
      listed = text;
      watchFormulas(list);
      present();
    } catch {
      list.classList.add("outdated");
      listed = null;
      schedule(RETRY_AFTER);
    } finally {
      busy = false;
    }
  }

  function noteLeaving() {
    if (writing === null || (document.activeElement === box && caretLine() === writing)) return;
    writing = null;
    read();
  }

  box.addEventListener("input", () => {
    writing = document.activeElement === box ? caretLine() : null;
    box.closest(".working").classList.toggle("is-blank", !box.value.trim());
    schedule(READ_AFTER);
  });
  // Not at once on blur: a message that appeared would move a button from under the pointer.
  box.addEventListener("blur", () => setTimeout(noteLeaving, AFTER_A_PRESS));
  for (const type of ["click", "keyup"]) document.addEventListener(type, noteLeaving);
  read();
}

function insertSymbol(box, name) {
  // Two names with nothing between them would read as one.
  const gap = (neighbour) => (/[\p{L}\d_]/u.test(neighbour ?? "") ? " " : "");
  const text = gap(box.value[box.selectionStart - 1]) + name + gap(box.value[box.selectionEnd]);
  box.focus();
  // Only the first way can be undone.
  if (document.execCommand("insertText", false, text)) return;
  box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

// The symbols are one stop for the Tab key, and arrows move among them.
function runSymbols(box, bar) {
  const buttons = [...bar.querySelectorAll("button")];
  const makeStop = (stop) => buttons.forEach((each) => (each.tabIndex = each === stop ? 0 : -1));
  bar.setAttribute("role", "toolbar");
  bar.setAttribute("aria-label", "Insert a symbol");
  makeStop(buttons[0]);
  box.setSelectionRange(box.value.length, box.value.length);
  buttons.forEach((button, place) => {
    button.disabled = false;
    // The box keeps the focus, or a phone would put its keyboard away.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", () => insertSymbol(box, button.value));
    button.addEventListener("focus", () => makeStop(button));
    button.addEventListener("keydown", (event) => {
      const next = { ArrowLeft: place - 1, ArrowRight: (place + 1) % buttons.length, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      buttons.at(next).focus();
    });
  });
}

const workingBox = document.querySelector("#working");
if (workingBox) {
  workingBox.closest(".working").classList.toggle("is-blank", !workingBox.value.trim());
  runLiveReading(workingBox, document.querySelector("#working-read"), document.querySelector("#working-news"));
  runSymbols(workingBox, document.querySelector(".symbols"));
}
