// The Code view's editor (see app/views/code/view.py). Each script has a document of its own, which follows
// the lab's launch until the student edits it. Edits are kept in the browser, and never come from a link.
{
  const STORE = "projectile-lab:code:v1:"; // followed by the script's name
  const byId = (id) => document.getElementById(id);
  const drafts = new Map(); // by script: { name, doc, base, replaced }
  let editor = null;
  let loading = null;
  let failed = false;
  let opened = null; // the text of a file, until the script "own" is on screen
  let marked = null; // the line of the last error

  const view = () => byId("code")?.dataset;
  const text = (key) => JSON.parse(view().texts)[key];
  const edited = ({ doc, base }) => doc.getValue() !== base;

  function stored(name) {
    try {
      const { source, base } = JSON.parse(localStorage.getItem(STORE + name));
      return typeof source === "string" && typeof base === "string" ? { source, base } : null;
    } catch {
      return null; // nothing is stored, or storage is denied
    }
  }

  function store(draft) {
    try {
      if (!edited(draft)) localStorage.removeItem(STORE + draft.name);
      else localStorage.setItem(STORE + draft.name, JSON.stringify({ source: draft.doc.getValue(), base: draft.base }));
    } catch {
      // Without storage, edits last until the page is closed.
    }
  }

  // `base` is the lab's script from which the text started, and `replaced` what a refill took away.
  function current() {
    const { script: name, source: fresh } = view();
    if (!drafts.has(name)) {
      const { source, base } = stored(name) ?? { source: fresh, base: fresh };
      drafts.set(name, { name, doc: CodeMirror.Doc(source, "python"), base, replaced: null });
    }
    return drafts.get(name);
  }

  // Only the lines that differ are touched, so the cursor and the scroll stay where they are.
  function rewrite(draft, source, base = source) {
    const [old, now] = [draft.doc.getValue(), source].map((whole) => whole.split("\n"));
    draft.base = base;
    editor.operation(() => {
      if (old.length !== now.length) return draft.doc.replaceRange(source, { line: 0, ch: 0 }, { line: old.length }, "lab");
      now.forEach((content, line) => {
        if (content !== old[line]) draft.doc.replaceRange(content, { line, ch: 0 }, { line }, "lab");
      });
    });
  }

  const actions = {
    refill() {
      const draft = current();
      draft.replaced = { source: draft.doc.getValue(), base: draft.base };
      rewrite(draft, view().source);
      store(draft);
    },
    undo() {
      const draft = current();
      rewrite(draft, draft.replaced.source, draft.replaced.base);
      draft.replaced = null;
      store(draft);
    },
    retry() {
      [loading, failed] = [null, false];
    },
  };

  function notice() {
    if (failed) return ["no_editor", "retry"];
    if (!editor) return [];
    const draft = current();
    if (draft.name === "own") return draft.replaced ? ["opened", "undo"] : [];
    if (edited(draft)) return [draft.base === view().source ? "edited" : "behind", "refill"];
    return draft.replaced ? ["refilled", "undo"] : [];
  }

  // The button stays one element as its job changes, and so keeps the focus.
  function drawNotice() {
    const [place, [said, action]] = [byId("code-notice"), notice()];
    if (!said) return place.replaceChildren();
    if (!place.firstChild) place.append(document.createElement("span"), document.createElement("button"));
    const [sentence, button] = place.children;
    place.dataset.kind = said;
    Object.assign(button, { type: "button", value: action });
    for (const [element, key] of [[sentence, said], [button, action]]) {
      if (element.textContent !== text(key)) element.textContent = text(key);
    }
  }

  function unmark() {
    marked?.doc.removeLineClass(marked.line, "wrap", "error-line");
    marked = null;
  }

  // In the indentation, Backspace takes away a whole level.
  function backspace() {
    const { line, ch } = editor.getCursor();
    if (editor.somethingSelected() || !/^( {4})+$/.test(editor.getLine(line).slice(0, ch))) return CodeMirror.Pass;
    editor.replaceRange("", { line, ch: ch - 4 }, { line, ch }, "+delete");
  }

  // CodeMirror reads an accented letter from the page 80 ms late, and loses it to a key pressed sooner.
  function takeComposed({ isComposing, key }) {
    const { input } = editor.display;
    if (isComposing || ["Process", "Unidentified"].includes(key) || !input.readDOMTimeout) return;
    clearTimeout(input.readDOMTimeout);
    input.readDOMTimeout = input.composing = null;
    input.updateFromDOM();
  }

  async function load() {
    const decode = async (name) => new TextDecoder().decode(await Lab.asset(name));
    const [script, style] = await Promise.all([decode("editor.js"), decode("editor.css")]);
    for (const [tag, textContent] of [["style", style], ["script", script]]) {
      document.head.append(Object.assign(document.createElement(tag), { textContent }));
    }
    const run = () => byId("run").click();
    editor = CodeMirror(() => {}, {
      inputStyle: "contenteditable", // which screen readers can read
      viewportMargin: 200,
      lineNumbers: true,
      lineWrapping: true,
      indentUnit: 4,
      matchBrackets: true,
      extraKeys: { Tab: false, "Shift-Tab": false, Backspace: backspace, "Ctrl-Enter": run, "Cmd-Enter": run },
    });
    editor.getWrapperElement().addEventListener("keydown", takeComposed, { capture: true });
    const field = editor.getInputField();
    const attributes = { role: "textbox", tabindex: 0, "aria-multiline": true, "aria-describedby": "editor-keys" };
    for (const [name, value] of Object.entries(attributes)) field.setAttribute(name, value);
    editor.on("changes", (_, [{ origin }]) => {
      unmark();
      if (origin === "lab" || !view()) return;
      store(current());
      queueMicrotask(show);
    });
    // What is wrapped hangs under its own line, since indentation carries meaning in Python.
    editor.on("renderLine", (_, line, { style }) => {
      const hang = line.text.match(/^ */)[0].length + 2;
      Object.assign(style, { textIndent: `-${hang}ch`, paddingLeft: `calc(${hang}ch + 4px)` });
    });
  }

  function show() {
    if (!view()) return;
    loading ??= load().catch(() => (failed = true)).then(show);
    if (editor) {
      const draft = current();
      const wrapper = editor.getWrapperElement();
      if (editor.getDoc() !== draft.doc) editor.swapDoc(draft.doc);
      if (wrapper.parentNode !== byId("editor")) {
        byId("editor").replaceChildren(wrapper);
        editor.refresh();
      }
      editor.setOption("screenReaderLabel", text("label"));
      if (opened !== null && draft.name === "own") {
        draft.replaced = edited(draft) ? { source: draft.doc.getValue(), base: draft.base } : null;
        rewrite(draft, opened.replace(/\r\n?/g, "\n"), view().source);
        opened = null;
        store(draft);
      }
      if (!edited(draft) && draft.base !== view().source) {
        rewrite(draft, view().source);
        draft.doc.clearHistory(); // undoing must not bring back a launch that the lab has left
      }
    }
    drawNotice();
    dispatchEvent(new Event("lab:edited"));
  }

  Lab.editor = {
    text,
    open: (source) => (opened = source),

    /** The script on screen; until the editor has come, the one that it will show. */
    source: () => (editor ? current().doc.getValue() : stored(view().script)?.source ?? view().source),

    /** Mark a line, counted from 1, until the next edit. With none, only take the mark away. */
    mark(number) {
      unmark();
      if (!editor || !number) return;
      const line = Math.min(number, editor.lineCount()) - 1;
      marked = { doc: editor.getDoc(), line: editor.addLineClass(line, "wrap", "error-line") };
      editor.scrollIntoView({ line, ch: 0 }, 60);
    },
  };

  addEventListener("lab:drawn", show);
  document.addEventListener("click", ({ target }) => {
    const button = target.closest("#code button");
    if (button?.matches("#code-notice button")) {
      actions[button.value]();
      show();
    } else if (button?.dataset.line) {
      editor?.focus();
      editor?.setCursor(button.dataset.line - 1);
    } else if (button?.matches(".saving button")) {
      Lab.send("save_script", { kind: button.value, source: Lab.editor.source() });
    }
  });
}
