// The page's part of the lessons: it keeps the records of app/views/lessons/progress.py in localStorage,
// without reading them, and moves the keyboard along.
{
  // Each copy of the site on an origin has records of its own.
  const PREFIX = `projectile-lab:lessons:${location.pathname.replace(/\/index\.html$/, "/")}#`;
  const TYPING_PAUSE = 600; // ms

  const report = (message) => Lab.send("progress", message);
  const names = () => Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
  const entry = (name) => [name.slice(PREFIX.length), localStorage.getItem(name)];
  const reportChanged = (changed) => report({ changed: Object.fromEntries(changed.map(entry)) });

  // Storage may be forbidden, missing or full. Python then carries on from memory.
  const guarded = (act) => (value) => {
    try {
      act(value);
    } catch {
      report({ denied: true });
    }
  };
  const read = guarded(() => report({ all: Object.fromEntries(names().map(entry)) }));

  Object.assign((Lab.effects ??= {}), {
    progress_read: read,
    // A record is replaced only if it is still the one that Python built on.
    progress_write: guarded(({ key, was, text }) => {
      if (localStorage.getItem(PREFIX + key) === was) localStorage.setItem(PREFIX + key, text);
      else reportChanged([PREFIX + key]);
    }),
    progress_clear: guarded((key) => {
      for (const name of key ? [PREFIX + key] : names()) localStorage.removeItem(name);
    }),
    focus: (id) => document.getElementById(id)?.focus(),
    print: () => print(),
  });

  // Another tab or frame wrote. A null key means that it emptied the whole storage.
  addEventListener("storage", guarded(({ key }) => {
    if (document.documentElement.dataset.shown !== "lessons") return;
    if (key === null) read();
    else if (key.startsWith(PREFIX)) reportChanged([key]);
  }));

  // An explanation is saved while it is typed, so that a reload does not lose it.
  let typing;
  addEventListener("input", ({ target }) => {
    if (target.dataset?.name !== "lesson_words") return;
    clearTimeout(typing);
    typing = setTimeout(() => Lab.send("lesson_words", target.value), TYPING_PAUSE);
  });
  addEventListener("focusout", () => clearTimeout(typing));

  // Enter gives the answer. On the window, this comes after relay.js has reported what was typed.
  addEventListener("keydown", ({ key, repeat, target }) => {
    if (key !== "Enter" || repeat || target.dataset?.name !== "lesson_draft") return;
    target.closest(".lesson").querySelector(".primary").click();
  });
}
