// Saves answers as they are typed, and counts an exam down. The server keeps the time that matters.
"use strict";

const SAVE_AFTER = 700;
const RETRY_AFTER = 3000;
const HURRY_WITHIN = 10_000;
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

function runAutosave(form, status) {
  const url = form.dataset.autosave;
  const boxes = () => [...new FormData(form)].filter(([name]) => name.startsWith("answer-"));
  // After a failure to save, the boxes come back holding text that the server does not have.
  const failure = document.querySelector("#not-saved");
  const saved = failure ? {} : Object.fromEntries(boxes());
  // Sending only what changed keeps an old tab from undoing work done on another device.
  const changes = () => boxes().filter(([name, text]) => text !== saved[name]);
  // Each text that the server may have held, and `until` when a later save was confirmed in its place.
  const held = [...form.querySelectorAll("[name^=answer-]")].map(({ name }) => ({ name, text: saved[name] }));
  const remember = () => backup(url, { typed: boxes(), held });
  let waiting;
  let busy = false;
  let submitted = false;
  let retrying = false;

  function say(text, { unsaved = false, link } = {}) {
    if (status.textContent !== text) status.textContent = text;
    status.classList.toggle("unsaved", unsaved);
    if (link) status.append(" ", Object.assign(document.createElement("a"), { href: link, textContent: "Sign in" }));
  }

  function send(answers) {
    held.push(...answers.map(([name, text]) => ({ name, text })));
    remember();
    // Signing in again in another tab changes the token.
    const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? form.elements.csrfmiddlewaretoken.value;
    const body = new URLSearchParams([...answers, ["csrfmiddlewaretoken", token]]);
    return fetch(url, { method: "POST", body, keepalive: true, signal: AbortSignal.timeout(10_000) });
  }

  function schedule(delay) {
    clearTimeout(waiting);
    waiting = setTimeout(save, delay);
  }

  function retry(reason) {
    retrying = true;
    say(`${reason} Trying again.`, { unsaved: true });
    schedule(RETRY_AFTER);
  }

  // One request at a time, so that older text cannot overtake newer.
  async function save() {
    const answers = changes();
    if (busy || submitted) return;
    if (!answers.length) {
      if (retrying) say(status.dataset.saved);
      retrying = false;
      return;
    }
    retrying = false;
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
        for (const each of held) if (each.text !== saved[each.name] && each.name in sent) each.until ??= Date.now();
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

  form.addEventListener("input", () => {
    submitted = false;
    remember();
    if (!status.matches(".unsaved")) say(changes().length ? "Saving…" : status.dataset.saved);
    schedule(endsAt - Date.now() < HURRY_WITHIN ? 0 : SAVE_AFTER);
  });
  form.addEventListener("change", save);
  form.addEventListener("submit", () => (submitted = true));
  document.addEventListener("visibilitychange", () => {
    if (document.hidden && !submitted && changes().length) send(changes()).catch(() => {});
  });

  const before = backup(url);
  // A save may have been confirmed after this page was asked for. Any other text from the server is newer.
  const isBehind = (name) =>
    before.held.some((each) => each.name === name && each.text === saved[name] && !(each.until < performance.timeOrigin));
  for (const [name, text] of before?.typed ?? []) {
    const box = form.elements.namedItem(name);
    if (!box || text === saved[name] || !isBehind(name)) continue;
    // A choice can be closed while other parts are open.
    if (box[0]?.matches(":disabled")) continue;
    box.value = text;
    const input = box instanceof Element ? box : form;
    addEventListener("load", () => input.dispatchEvent(new Event("input", { bubbles: true })));
  }
  remember();
  if (failure) schedule(RETRY_AFTER);
}

if (countdown) runCountdown();
if (document.querySelector("#saving")) runAutosave(document.querySelector("#answers"), document.querySelector("#saving"));
