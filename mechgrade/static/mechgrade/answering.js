// Saves answers and working as they are typed, and counts an exam down. The server keeps the time that matters.
"use strict";

const SAVE_AFTER = 700;
const RETRY_AFTER = 3000;
const HURRY_WITHIN = 10_000;
// A browser refuses to keep more than 64 kB of requests alive, and two saves can be under way.
const MOST_KEPT_ALIVE = 30_000;
const WARN_AT_MINUTES = [1, 5];

const countdown = document.querySelector(".countdown");
let endsAt = Infinity;

function setSecondsLeft(seconds) {
  // Only differences on this device's clock are used, so it need not be right.
  if (seconds) endsAt = Date.now() + seconds * 1000;
}

function runCountdown() {
  const timer = countdown.querySelector("[role=timer]");
  const twoDigits = (number) => String(number).padStart(2, "0");
  let warned;
  setSecondsLeft(Number(countdown.dataset.secondsLeft));
  const ticking = setInterval(() => {
    const seconds = Math.max(0, Math.floor((endsAt - Date.now()) / 1000));
    const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
    timer.textContent = `${hours ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds % 60)}`;
    const warning = WARN_AT_MINUTES.find((limit) => seconds < limit * 60);
    if (warning !== warned) {
      warned = warning;
      countdown.classList.toggle("warning", Boolean(warning));
      countdown.classList.toggle("info", !warning);
      countdown.querySelector("[role=alert]").textContent = warning ? `Under ${warning} min left.` : "";
    }
    if (Date.now() > endsAt + 500) {
      clearInterval(ticking);
      location.reload();
    }
  }, 250);
}

// This tab's copy of what was typed, for a reload that the server's copy has not caught up with.
function backup(key, value) {
  try {
    if (value === undefined) return JSON.parse(sessionStorage.getItem(key));
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // The browser has storage turned off.
  }
}

// Stands for a text in the backup, which could not hold every version of a long working.
function fingerprint(text) {
  let hash = 0;
  for (const character of text ?? "") hash = (Math.imul(hash, 65_599) + character.codePointAt(0)) | 0;
  return `${text?.length}:${hash}`;
}

function post(form, url, fields, { outlivesPage = false } = {}) {
  // Signing in again in another tab changes the token.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? form.elements.csrfmiddlewaretoken.value;
  const body = new URLSearchParams([...fields, ["csrfmiddlewaretoken", token]]);
  const keepalive = outlivesPage && String(body).length < MOST_KEPT_ALIVE;
  return fetch(url, { method: "POST", body, keepalive, signal: AbortSignal.timeout(10_000) });
}

// Working that never reached the server, and cannot go back in its box, is shown until it is copied there.
function showStrandedWorking(form, notice, before) {
  const key = `${form.dataset.autosave}#stranded`;
  const shown = [...document.querySelectorAll("#working, .as-typed")];
  const present = shown.map((each) => each.value ?? each.textContent).join("\n");
  const isMissing = (text) => text?.split("\n").some((line) => !present.includes(line.trim()));
  const texts = [...new Set([...(backup(key) ?? []), before?.unsavedWorking])].filter(isMissing);
  backup(key, texts);
  notice.hidden = !texts.length;
  notice.querySelector("pre").textContent = texts.join("\n\n");
}

function runAutosave(form, status, before) {
  const url = form.dataset.autosave;
  const working = form.elements.namedItem("working");
  const isBox = (name) => name === "working" || name.startsWith("answer-");
  const boxes = () => [...new FormData(form)].filter(([name]) => isBox(name));
  // After a failure to save, the boxes come back holding text that the server does not have.
  const failure = document.querySelector("#not-saved");
  const saved = failure ? {} : Object.fromEntries(boxes());
  if (working && !failure) saved.working = "unsaved" in working.dataset ? undefined : working.defaultValue;
  // Sending only what changed keeps an old tab from undoing work done on another device.
  const changes = () => boxes().filter(([name, text]) => text !== saved[name]);
  // Each text that the server may have held, and `until` when a later save was confirmed in its place.
  let held = [...form.elements].filter(({ name }) => isBox(name)).map(({ name }) => ({ name, print: fingerprint(saved[name]) }));
  // This page does not show what the server has, so what the last one knew still stands.
  if (working && saved.working === undefined) held.push(...(before?.held ?? []).filter(({ name }) => name === "working"));
  const unsavedWorking = () => (working?.value === saved.working ? undefined : working?.value);
  const remember = () => backup(url, { typed: boxes(), held, unsavedWorking: unsavedWorking() });
  let waiting;
  let busy = false;
  let submitted = false;

  function say(text, { unsaved = false, link } = {}) {
    if (status.textContent !== text) status.textContent = text;
    status.classList.toggle("unsaved", unsaved);
    if (link) status.append(" ", Object.assign(document.createElement("a"), { href: link, textContent: "Sign in" }));
    // The answers may be off the screen while working is written.
    const echo = document.querySelector("#saving-echo");
    echo?.setAttribute("data-text", unsaved ? text : text.split(".")[0]);
    echo?.classList.toggle("unsaved", unsaved);
  }

  function send(answers) {
    for (const [name, text] of answers) {
      const print = fingerprint(text);
      held = [...held.filter((each) => each.name !== name || each.print !== print), { name, print }];
    }
    remember();
    return post(form, url, working ? [...answers, ["tab", form.elements.tab.value]] : answers, { outlivesPage: true });
  }

  function schedule(delay) {
    clearTimeout(waiting);
    waiting = setTimeout(save, delay);
  }

  function retry(reason) {
    say(`${reason} Trying again.`, { unsaved: true });
    schedule(RETRY_AFTER);
  }

  // One request at a time, so that older text cannot overtake newer.
  async function save() {
    const answers = changes();
    if (busy || submitted) return;
    if (!answers.length) {
      if (status.matches(".unsaved")) say(status.dataset.saved);
      return;
    }
    busy = true;
    const sent = Object.fromEntries(answers);
    try {
      const response = await send(answers);
      const reply = await response.json();
      if (reply.sign_in) {
        say("Your sign-in has expired. What you typed will be there after you sign in.", { unsaved: true, link: reply.sign_in });
      } else if (reply.refusal) {
        say(`Not saved. ${reply.refusal}`, { unsaved: true });
      } else if (!response.ok) {
        return retry(`Not saved. ${reply.failure ?? "The server has a fault."}`);
      } else {
        Object.assign(saved, sent);
        for (const [name, text] of answers) {
          const print = fingerprint(text);
          for (const each of held) if (each.name === name && each.print !== print) each.until ??= Date.now();
        }
        remember();
        setSecondsLeft(reply.seconds_left);
        if (!changes().length) say(status.dataset.saved);
        if (!changes().length && failure?.matches("[data-until-saved]")) failure.hidden = true;
      }
      if (changes().some(([name, text]) => text !== sent[name])) schedule(0);
    } catch {
      retry("Not saved: the server cannot be reached.");
    } finally {
      busy = false;
    }
  }

  function noteTyping() {
    submitted = false;
    remember();
    if (!status.matches(".unsaved")) say(changes().length ? "Saving…" : status.dataset.saved);
    schedule(endsAt - Date.now() < HURRY_WITHIN ? 0 : SAVE_AFTER);
  }

  // The working belongs to the form, but lies outside it.
  for (const place of working ? [form, working] : [form]) {
    place.addEventListener("input", noteTyping);
    place.addEventListener("change", save);
  }
  form.addEventListener("submit", () => (submitted = true));
  document.addEventListener("visibilitychange", () => {
    if (document.hidden && !submitted && changes().length) send(changes()).catch(() => {});
  });

  // The backup goes with the tab, so closing it would lose working that could not be saved.
  addEventListener("beforeunload", (event) => {
    if (!submitted && status.matches(".unsaved") && unsavedWorking() && Date.now() < endsAt) event.preventDefault();
  });

  // A save may have been confirmed after this page was asked for. Any other text from the server is newer.
  function isBehind(name) {
    const print = fingerprint(saved[name]);
    return before.held.some((each) => each.name === name && each.print === print && !(each.until < performance.timeOrigin));
  }
  for (const [name, text] of before?.typed ?? []) {
    const box = form.elements.namedItem(name);
    if (!box || text === saved[name] || !isBehind(name)) continue;
    // Working that came back unsaved is the newest that there is.
    if (box === working && saved.working === undefined) continue;
    // A choice can be closed while other parts are open.
    if (box[0]?.matches(":disabled")) continue;
    box.value = text;
    const input = box instanceof Element ? box : form;
    addEventListener("load", () => input.dispatchEvent(new Event("input", { bubbles: true })));
  }
  remember();
  if (failure || changes().length) schedule(RETRY_AFTER);
}

if (countdown) runCountdown();
const answerForm = document.querySelector("#answers");
if (answerForm) {
  const [status, stranded] = [document.querySelector("#saving"), document.querySelector("#stranded-working")];
  const before = backup(answerForm.dataset.autosave);
  if (status) runAutosave(answerForm, status, before);
  if (stranded) showStrandedWorking(answerForm, stranded, before);
}
