import {element} from './ui.js';
import uPlot from './uPlot.esm.js';

const COLOURS = ['#d9480f', '#1971c2', '#2f9e44', '#6b7280', '#9c36b5', '#0c8599', '#b08800', '#c2255c'];
const HEIGHT = 190;
const LEAST_SECONDS = 30;

export const MOST_LINES = COLOURS.length;

/** Leaves a margin, and never spreads the rounding noise of a steady value over the whole height. */
function rangeAround(low, high) {
  const margin = Math.max((high - low) / 10, Math.abs(high) / 100) || 1;
  return [low - margin, high + margin];
}

/** A plot that follows its width. `draw` takes the lines' names, the x values, and each line's values with null for a gap. */
export function plot({unit, isTime}) {
  const box = element('div', {className: 'plot'});
  let chart;
  let drawn;
  new ResizeObserver(() => chart?.setSize({width: box.clientWidth, height: HEIGHT})).observe(box);
  const axis = {stroke: '#5f6b7a', grid: {stroke: '#eceff3', width: 1}};
  box.draw = (names, xs, lines) => {
    if (drawn !== JSON.stringify(names)) {
      drawn = JSON.stringify(names);
      chart?.destroy();
      chart = new uPlot({
        width: box.clientWidth,
        height: HEIGHT,
        tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
        scales: {
          x: isTime ? {range: (_, first, last) => [Math.min(first, last - LEAST_SECONDS), last]} : {time: false},
          y: {range: (_, low, high) => rangeAround(low ?? 0, high ?? 0)},
        },
        axes: [
          {...axis, size: 28, space: 80, values: isTime ? '{HH}:{mm}:{ss}' : (_, ticks) => ticks.map(tick => tick + ' ms')},
          {...axis, size: 84, values: (_, ticks) => ticks.map(tick => `${tick.toLocaleString('en')} ${unit ?? ''}`)},
        ],
        series: [
          isTime ? {label: 'UTC', value: '{HH}:{mm}:{ss}'} : {label: 'ms'},
          ...names.map((label, i) => ({label, stroke: COLOURS[i % COLOURS.length], width: 1.5, points: {show: false}})),
        ],
      }, [xs, ...lines], box);
    }
    chart.setData([xs, ...lines]);
  };
  return box;
}
