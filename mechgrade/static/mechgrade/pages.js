// Small comforts. Every page works without this file.
"use strict";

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
  for (const line of root.querySelectorAll(".step-line, .line-read")) {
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
