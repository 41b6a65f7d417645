const figures = JSON.parse(document.getElementById("figures").textContent);
const config = { staticPlot: true, showSendToCloud: false };
const drawn = [...document.querySelectorAll("[data-chart]")].map((plot) =>
  Plotly.newPlot(plot, { ...figures[plot.dataset.chart], config }),
);
Promise.all(drawn).then(() => (document.body.dataset.drawn = "true"));
document.getElementById("print").addEventListener("click", () => print());
