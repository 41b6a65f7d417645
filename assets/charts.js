// Draws the server's charts: those in sight at once, and the others when the browser is idle.
// Going through one store, not a dcc.Graph and captions for each chart, spares Dash's renderer most of its work.
(() => {
  const lab = (window.fertilityLab ??= {});
  const CONFIG = { displayModeBar: false, showSendToCloud: false };
  const IDLE_MS = 250;
  const BREATH_MS = 10; // between charts, so that a click is not kept waiting

  let waiting = new Map(); // card → chart
  let timer = null;

  const resizer = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      if (!target.isConnected) {
        resizer.unobserve(target);
        Plotly.purge(target);
      } else if (contentRect.width && target.dataset.size !== sizeOf(target)) {
        target.dataset.size = sizeOf(target);
        Plotly.Plots.resize(target);
      }
    }
  });
  const sizeOf = (plot) => `${plot.clientWidth}x${plot.clientHeight}`;

  lab.element = (tag, properties, ...children) => {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  };

  function legendItem({ name, colour, dash, symbol }) {
    const swatch = lab.element("span", { className: `swatch swatch-${symbol} dash-${dash}` });
    swatch.style.color = colour;
    return lab.element("li", {}, swatch, name);
  }

  function writeWords(card, chart) {
    for (const holder of card.querySelectorAll("[data-words]")) holder.textContent = chart.words[holder.dataset.words];
    card.querySelector(".definition")?.setAttribute("aria-label", chart.words.definition);
    card.querySelector(".legend").replaceChildren(...chart.legend.map(legendItem));
    card.querySelector(".plot").style.minHeight = `${chart.least_height}px`;
    card.dispatchEvent(new CustomEvent("chart", { detail: chart, bubbles: true }));
  }

  function drawPlot(card) {
    const plot = card.querySelector(".plot");
    const figure = JSON.stringify(waiting.get(card).figure);
    waiting.delete(card);
    if (figure === plot.drawnFigure) return;
    plot.drawnFigure = figure;
    plot.dataset.size = sizeOf(plot);
    Plotly.react(plot, { ...JSON.parse(figure), config: CONFIG });
    resizer.observe(plot);
  }

  function drawThoseInSight() {
    const inSight = [...waiting.keys()].filter((card) => {
      const { top, bottom } = card.querySelector(".plot").getBoundingClientRect();
      return bottom > 0 && top < innerHeight;
    });
    inSight.forEach(drawPlot);
  }

  function drawTheRest(delay = IDLE_MS) {
    document.body.dataset.drawing = String(waiting.size > 0);
    clearTimeout(timer);
    if (!waiting.size) return;
    timer = setTimeout(() => {
      if (waiting.size && document.body.dataset.pending !== "true") drawPlot(waiting.keys().next().value);
      drawTheRest(BREATH_MS);
    }, delay);
  }

  document.addEventListener("scroll", drawThoseInSight, true);

  window.dash_clientside ??= {};
  window.dash_clientside.charts = {
    draw(charts) {
      const cards = [...document.querySelectorAll("[data-chart]")].filter((card) => charts?.[card.dataset.chart]);
      waiting = new Map(cards.map((card) => [card, charts[card.dataset.chart]]));
      waiting.forEach((chart, card) => writeWords(card, chart));
      drawThoseInSight();
      drawTheRest();
    },
  };
})();
