// The steps of a launch that need a script: keeping its secret without cookies, and going back to the LMS.
"use strict";

const REPLY_WITHIN_MS = 2000;

// LTI's platform storage: the LMS's page keeps a value for our origin. Resolves to null if it does not.
function askPlatform({ target, origin }, message) {
  return new Promise((resolve) => {
    if (!target) return resolve(null);
    const id = crypto.randomUUID();
    addEventListener("message", ({ data, origin: sender }) => {
      if (sender === origin && data?.message_id === id) resolve(data.error ? null : data.value);
    });
    setTimeout(() => resolve(null), REPLY_WITHIN_MS);
    try {
      (target === "_parent" ? parent : parent.frames[target]).postMessage({ ...message, message_id: id }, origin);
    } catch {
      resolve(null);
    }
  });
}

async function storeSecret(card) {
  const { state, secret, onward } = card.dataset;
  const key = `launch-${state}`;
  card.hidden = true;
  try {
    if ((await askPlatform(card.dataset, { subject: "lti.put_data", key, value: secret })) !== secret) {
      sessionStorage.setItem(key, secret);
    }
    location.replace(onward);
  } catch {
    // There is nowhere to keep it, so the card offers a new window.
    card.hidden = false;
  }
}

async function fetchSecret(form) {
  const key = `launch-${form.dataset.state}`;
  let secret = null;
  try {
    secret = sessionStorage.getItem(key);
    sessionStorage.removeItem(key);
  } catch {
    // The browser has storage turned off.
  }
  form.elements.secret.value = secret ?? (await askPlatform(form.dataset, { subject: "lti.get_data", key })) ?? "";
  form.submit();
}

document.querySelectorAll("#store-secret").forEach(storeSecret);
document.querySelectorAll("#fetch-secret").forEach(fetchSecret);
document.querySelector("#return-links")?.submit();
document.querySelector("#close-registration")?.addEventListener("click", () => {
  (opener ?? parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});
