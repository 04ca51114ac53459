import {MOST_LINES, plot} from './plot.js';
import {bar, button, faint, live, section} from './ui.js';
import {read} from './values.js';

const PERIOD_MS = 250;
const KEPT = 480;
const LONGEST_PAUSE_SECONDS = 3;

const lines = new Map();
let times = [];
const chart = plot({isTime: true});

/** The last two minutes of the values that the user has picked. */
export const trend = section('Trend', chart,
    bar(button('Clear', () => [...lines.keys()].forEach(toggle)), faint('Read four times a second. A value that is not good leaves a gap.')));
trend.hidden = true;

export function toggle(reference) {
  if (!lines.delete(reference)) {
    lines.set(reference, times.map(() => null));
  }
  if (lines.size > MOST_LINES) {
    lines.delete(lines.keys().next().value);
  }
  times = lines.size ? times : [];
  trend.hidden = !lines.size;
}

function add(seconds, valueOf) {
  for (const [list, value] of [[times, seconds], ...[...lines].map(([reference, line]) => [line, valueOf(reference)])]) {
    list.push(value);
    list.splice(0, list.length - KEPT);
  }
}

live(async () => {
  const references = [...lines.keys()];
  const readings = await read(references);
  if (references.length && lines.size) {
    const now = Date.now() / 1000;
    if (now - times.at(-1) > LONGEST_PAUSE_SECONDS) {
      add(times.at(-1) + PERIOD_MS / 1000, () => null);
    }
    add(now, reference => {
      const reading = readings[references.indexOf(reference)];
      return (reading?.quality ?? 'good').startsWith('good') ? reading?.number ?? null : null;
    });
    chart.draw([...lines.keys()], times, [...lines.values()]);
  }
}, PERIOD_MS);
