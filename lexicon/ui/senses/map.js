// While a chart's drag is a lasso, Streamlit reports no clicks, so listen to Plotly itself.

export default function ({ data, parentElement, setTriggerValue }) {
  parentElement.stop?.();
  let chart = null;
  const pick = ({ points }) => setTriggerValue("clicked", points[0].customdata);
  const timer = setInterval(() => {
    chart = document.querySelector(data.chart);
    if (chart?.on && !chart.listeners?.("plotly_click").includes(pick)) chart.on("plotly_click", pick);
  }, 200);
  parentElement.stop = () => {
    clearInterval(timer);
    chart?.removeListener?.("plotly_click", pick);
  };
  return parentElement.stop;
}
