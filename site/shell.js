// What the page says before, and apart from, Python: progress, failure and offline notices.
// index.html includes this file inline, so that it works even if nothing else arrives.
{
  const root = document.documentElement;
  const query = new URLSearchParams(location.search);
  const byId = (id) => document.getElementById(id);

  const wanted = [query.get("lang") ?? "", ...navigator.languages];
  Lab.language = wanted.map((tag) => tag.toLowerCase().split(/[-_]/)[0])
    .find((code) => Object.hasOwn(Lab.shellTexts, code)) ?? "en";
  Lab.text = (key) => Lab.shellTexts[Lab.language][`shell.${key}`];

  // The pre-rendered page shows the default launch, which is not that of a link with values.
  Lab.linked = Lab.urlNames.some((name) => query.has(name));
  root.classList.add("scripted");
  root.classList.toggle("embed", /^(1|true)$/i.test(query.get("embed")));

  const status = { stage: "download", fraction: 0, failure: null, offline: "" };

  Lab.drawStatus = () => {
    if (!byId("announcer")) return;
    const { stage, fraction, failure, offline } = status;
    byId("boot").lang = Lab.language;
    byId("boot").setAttribute("role", failure ? "alert" : "status");
    const said = Lab.text(failure ? `failed.${failure.reason}` : stage);
    if (byId("boot-text").textContent !== said) byId("boot-text").textContent = said;
    byId("boot-detail").textContent = failure?.detail?.trim().split("\n").pop().slice(0, 200) ?? "";
    byId("boot-progress").value = fraction;
    byId("boot-progress").hidden = Boolean(failure);
    byId("retry").hidden = !failure;
    byId("retry").textContent = Lab.text("retry");
    byId("offline-status").textContent = offline && Lab.text(offline);
    byId("busy").textContent = Lab.text("busy");
    byId("app").disabled = !(root.dataset.state === "ready" || (root.dataset.state === "loading" && root.dataset.early));
  };

  const on = (name, change) => addEventListener(`lab:${name}`, ({ detail }) => {
    change(detail);
    Lab.drawStatus();
  });
  on("progress", (detail) => Object.assign(status, detail));
  on("offline-ready", () => { status.offline ||= root.dataset.fleeting ? "offline_for_now" : "offline_ready"; });
  on("update-ready", () => { status.offline = "update_ready"; });
  on("failed", (detail) => {
    status.failure ??= detail;
    root.dataset.state = "error";
    document.querySelector("dialog")?.close();
  });

  // A browser may paint while it still reads the page, so a link's page is emptied as it comes.
  const empty = () => document.querySelectorAll("main [data-slot]:not(:empty)").forEach((slot) => slot.replaceChildren());
  const emptying = new MutationObserver(empty);
  if (Lab.linked) emptying.observe(root, { childList: true, subtree: true });

  Lab.shellParsed = () => {
    emptying.disconnect();
    if (Lab.linked) {
      empty();
      document.querySelector("[aria-current]")?.removeAttribute("aria-current");
    }
    byId("retry").addEventListener("click", () => location.reload());
    Lab.drawStatus();
  };
}
