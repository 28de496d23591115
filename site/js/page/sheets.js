// The Bokeh models behind app/ui/sheet.py, and the drawing of their HTML into the page's slots.
{
  const { Model } = Bokeh.require("model");
  const { View } = Bokeh.require("core/view");

  class Sheet extends Model {
    static __name__ = "Sheet";
    static __module__ = "projectile_lab";
    static {
      this.define(({ Any }) => ({ parts: [Any, {}], plots: [Any, {}] }));
    }
  }

  class PageView extends View {
    connect_signals() {
      super.connect_signals();
      // Only the pre-rendered page is drawn unasked; the live one is drawn with each reply.
      if (this.model.sheets.length > 1 && !this.model.outbox && !Lab.linked) Lab.prerendering ??= Lab.draw(this.model);
    }
  }

  class Page extends Model {
    static __name__ = "Page";
    static __module__ = "projectile_lab";
    static {
      this.prototype.default_view = PageView;
      this.define(({ Any, Str }) => ({ sheets: [Any, []], inbox: [Str, ""], outbox: [Str, ""] }));
    }
  }

  Bokeh.require("base").register_models({ Sheet, Page });

  const entries = (dict) => (dict instanceof Map ? [...dict] : Object.entries(dict));
  const drawn = new Map(); // the HTML that each slot shows

  // Morphing keeps each element that stays, and with it the focus and a drag in progress.
  const rules = {
    childrenOnly: true,
    onBeforeElUpdated(shown, next) {
      if (shown.hasAttribute("data-own") && shown.id === next.id) return false; // a script's own content
      if (shown.matches("input, select") && Lab.unanswered(shown)) {
        if (shown.type !== "text") return false;
        next.value = shown.value;
      }
      return true;
    },
    onBeforeElChildrenUpdated: (shown, next) => !(shown.dataset?.plot && shown.dataset.plot === next.dataset.plot),
  };

  function fill(slot, html, always) {
    if (drawn.get(slot) === html && !always) return;
    drawn.set(slot, html);
    const next = document.createElement(slot.tagName);
    next.innerHTML = html; // built by app/ui/markup.py, which escapes all text
    morphdom(slot, next, rules);
  }

  /** Show a page's sheets. `touched` are the controls just answered, which Python may have put back. */
  Lab.draw = async (page, touched = []) => {
    const parts = new Map(page.sheets.flatMap((sheet) => entries(sheet.parts)));
    const focused = document.activeElement;
    for (const slot of document.querySelectorAll("[data-slot]")) {
      fill(slot, parts.get(slot.dataset.slot) ?? "", touched.some((control) => slot.contains(control)));
    }
    const dialog = document.querySelector("dialog");
    if (!parts.get("dialog")) dialog.close();
    else if (!dialog.open && !Lab.unanswered(dialog)) dialog.showModal();
    keepFocus(focused);
    await Lab.placePlots(new Map(page.sheets.flatMap((sheet) => entries(sheet.plots))));
    dispatchEvent(new Event("lab:drawn"));
  };

  // A control that was moved or replaced hands the keyboard to the one that stands for it now.
  function keepFocus(before) {
    if (!before?.dataset.name || document.activeElement !== document.body) return;
    const alike = [...document.querySelectorAll(`[data-name="${before.dataset.name}"]`)];
    (alike.find((now) => now.type === before.type && now.value === before.value) ?? alike[0])?.focus();
  }
}
