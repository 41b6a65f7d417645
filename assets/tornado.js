// Runs the tornado chart's simulations one by one, with progress, until done or cancelled.
(() => {
  const lab = (window.fertilityLab ??= {});
  let running = null;

  lab.runTornado = async () => {
    running?.abort();
    const run = (running = new AbortController());
    const box = document.querySelector(".tornado-run");
    const [bar, status] = [box.querySelector("progress"), box.querySelector("[role=status]")];
    const { study, view } = await lab.settled();
    [bar.value, status.textContent] = [0, ""];
    box.classList.add("is-running");
    try {
      let answer = { steps: 1 };
      for (let step = 0; step < answer.steps; step++) {
        answer = await (await lab.post(`tornado/${step}`, { study, view }, run.signal)).json();
        bar.value = (step + 1) / answer.steps;
      }
      lab.command("show_tornado", answer.fingerprint);
    } catch (error) {
      if (running === run) status.textContent = run.signal.aborted ? "Cancelled. What was done is kept for next time." : error.message;
    } finally {
      if (running === run) box.classList.remove("is-running");
    }
  };

  lab.cancelTornado = () => running?.abort();
})();
