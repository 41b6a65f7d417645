// Says when the server has stopped, and picks up again when it is back.
(() => {
  const lab = (window.fertilityLab ??= {});
  const PAUSE_MS = 1500;
  const PATIENCE_MS = 10000;

  let timer = null;

  const isUp = () => fetch("healthz", { signal: AbortSignal.timeout(PATIENCE_MS) }).then(({ ok }) => ok, () => false);

  // A long wait may be only a long computation, so the server is asked.
  lab.watchServer = (isWaiting, resume) => {
    clearTimeout(timer);
    timer = setTimeout(async () => {
      const wasOffline = document.body.classList.contains("is-offline");
      if (!isWaiting() && !wasOffline) return;
      const isOffline = document.body.classList.toggle("is-offline", !(await isUp()));
      if (wasOffline && !isOffline) resume();
      lab.watchServer(isWaiting, resume);
    }, PAUSE_MS);
  };
})();
