// Small comforts. Every page works without this file.
"use strict";

// Keep unsent answers across a reload, a visit to another problem or a lost connection.
for (const input of document.querySelectorAll("form[data-draft] input[type=text]:not([readonly])")) {
  const key = `draft:${input.form.dataset.draft}:${input.name}`;
  try {
    const draft = JSON.parse(sessionStorage.getItem(key));
    // A draft counts only against the text it replaced: anything else from the server is newer.
    if (draft && draft.replaces === input.defaultValue) {
      input.value = draft.text;
      addEventListener("load", () => input.dispatchEvent(new Event("input", { bubbles: true })));
    } else {
      sessionStorage.removeItem(key);
    }
    input.addEventListener("input", () =>
      sessionStorage.setItem(key, JSON.stringify({ text: input.value, replaces: input.defaultValue })),
    );
  } catch {
    // The browser has storage turned off.
  }
}

// A verdict and a reading describe the text they were given for, not what is being typed over it.
document.addEventListener("input", ({ target }) => {
  for (const verdict of target.closest(".part")?.querySelectorAll(".verdict") ?? []) verdict.classList.add("earlier");
});
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, ({ detail }) => {
    if (detail.target.matches(".reading")) detail.target.replaceChildren();
  });
}

for (const select of document.querySelectorAll("select[data-local-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
}

// A formula wider than the screen scrolls, so the keyboard has to be able to reach it.
function watchFormulas(root) {
  for (const line of root.querySelectorAll(".step-line")) {
    new ResizeObserver(() => {
      if (line.scrollWidth > line.clientWidth) line.tabIndex = 0;
      else line.removeAttribute("tabindex");
    }).observe(line);
  }
}
document.addEventListener("htmx:load", ({ target }) => watchFormulas(target));
watchFormulas(document);

const account = document.querySelector(".account");
document.addEventListener("click", ({ target }) => {
  if (account && !account.contains(target)) account.open = false;
});
account?.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  account.open = false;
  account.querySelector("summary").focus();
});
