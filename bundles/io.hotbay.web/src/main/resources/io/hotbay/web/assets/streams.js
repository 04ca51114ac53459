import {plot} from './plot.js';
import {attempt, badge, bar, button, code, element, faint, fill, get, live, page, section, table} from './ui.js';

const columns = own => [
  ['', 'direction'], ['Stream', 'stream', code], ['IEDs', 'ieds'], ['State', 'state', badge],
  ['Destination', 'destination', code], ['APPID', 'appId', code], ...own.map(key => [key, key]),
  ['Age (ms)', 'ageMs'], ['Messages', 'messages'],
  ['Problem', row => [row.problem, row.drops].filter(Boolean).join('; '), faint],
];
const goose = table('GOOSE', columns(['stNum', 'sqNum']), 'No GOOSE stream is sent, awaited or heard.');
const samples = table('Sampled values', columns(['rate', 'smpCnt', 'missing']), 'No sampled value stream is sent, awaited or heard.');

const stream = element('select', {ariaLabel: 'Stream'});
const span = element('select', {ariaLabel: 'Length'}, ...[40, 100, 200, 500].map(ms => new Option(ms + ' ms', ms)));
const run = button('Show', () => setRunning(!running), {className: 'primary', id: 'run'});
const remark = faint('');
const plots = element('div', {className: 'columns'});
const waveform = section('Waveform', bar(stream, span, run, remark), plots);
span.value = 100;
waveform.hidden = true;
page.append(waveform, samples, goose);

let running = false;
let byUnit = new Map();

function setRunning(on) {
  running = on;
  run.textContent = on ? 'Hold' : 'Show';
  fill(remark, on ? '' : 'Held at ' + new Date().toISOString().slice(11, 19) + ' UTC');
  recordSoon();
}

function draw({milliseconds, channels}) {
  const units = milliseconds.length ? [...new Set(channels.map(channel => channel.unit))] : [];
  if (units.join('\n') !== [...byUnit.keys()].join('\n') || units.length !== byUnit.size) {
    byUnit = new Map(units.map(unit => [unit, plot({unit, isTime: false})]));
    plots.replaceChildren(...byUnit.values());
  }
  byUnit.forEach((chart, unit) => {
    const own = channels.filter(channel => channel.unit === unit);
    chart.draw(own.map(channel => channel.name), milliseconds, own.map(channel => channel.values));
  });
  const doubtful = channels.filter(channel => channel.values.includes(null)).length;
  fill(remark, !milliseconds.length ? 'No samples arrive.'
    : `${milliseconds.length} samples` + (doubtful ? '; those that are missing or not good leave gaps' : ''));
}

const recordSoon = live(async () => {
  const recorded = running && await get('waveform', {stream: stream.value, ms: span.value});
  if (recorded && running) {
    draw(recorded);
  }
});

attempt(async () => {
  stream.append(...(await get('waveforms')).map(reference => new Option(reference)));
  waveform.hidden = !stream.length;
});

live(async () => {
  const streams = await get('streams');
  goose.show(streams.goose);
  samples.show(streams.sv);
});
