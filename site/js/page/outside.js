// What the page tells those around it: screen readers and an embedding page.
{
  /** `act`, called once its input has been quiet for a while. */
  const settled = (delay, act) => {
    let timer;
    return (value) => {
      clearTimeout(timer);
      timer = setTimeout(act, delay, value);
    };
  };

  const announcer = document.getElementById("announcer");
  const announce = settled(700, (text) => {
    if (announcer.textContent !== text) announcer.textContent = text;
  });

  addEventListener("lab:reply", ({ detail: reply }) => {
    if (reply.serial > 1) announce(reply.spoken);
  });

  if (parent !== window) {
    new ResizeObserver(() => {
      const height = Math.ceil(document.documentElement.getBoundingClientRect().height);
      parent.postMessage({ type: "projectile-lab:height", height }, "*");
      parent.postMessage({ subject: "lti.frameResize", height }, "*"); // which Canvas acts on by itself
    }).observe(document.documentElement);
  }
}
