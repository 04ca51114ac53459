import {attempt, bar, code, columns, counts, emptyTable, faint, fill, get, live, matches, page, searchBox, section, table, time} from './ui.js';
import {addLiveCells, removeRow} from './values.js';

const MOST_POINTS = 200;

const lines = table('Lines and listeners', [
  ['Kind', 'kind'], ['Name', 'name', code], ['State', 'state'],
], 'No telecontrol slave runs. The setting io.hotbay.iec104.port or io.hotbay.iec101.serial starts one.');
const places = table('Counters', [
  ['Protocol', 'protocol'], ['Place', 'name', code], ['', place => counts(place.counters), faint],
], 'Nothing has been counted.');
const masters = table('Masters of IEC 60870-5-104', [
  ['Peer', 'peer', code], ['State', 'state'],
  ['', ({peer, state, ...others}) => Object.entries(others).map(entry => entry.join(' ')).join(', '), faint],
], 'No master is connected.');
const frames = table('Last frames', [
  ['Time (UTC)', 'time', time], ['Peer', 'peer', code], ['Direction', 'direction'], ['Frame', 'frame', code],
], 'No frame has passed.');
const search = searchBox('Search addresses, types and references');
const found = faint('');
const grid = emptyTable(['Station', 'Address', 'Type', 'Reference', 'Value', 'Quality', 'Time (UTC)']);
const list = section('Points', bar(search, found), grid);
const whileRunning = [places, masters, frames, list];
whileRunning.forEach(each => each.hidden = true);
page.append(lines, columns(masters, places), frames, list);

let points = [];

function showPoints() {
  const matching = points.filter(point => matches(search.value, ...Object.values(point)));
  [...grid.tBodies[0].rows].forEach(removeRow);
  for (const point of matching.slice(0, MOST_POINTS)) {
    const row = grid.tBodies[0].insertRow();
    [point.common_address, point.ioa, code(point.type), code(point.reference)].forEach(each => row.insertCell().append(each));
    addLiveCells(row, point.reference);
  }
  fill(found, matching.length > MOST_POINTS ? `The first ${MOST_POINTS} of ${matching.length}` : `${matching.length} points`);
}

async function loadPoints() {
  points = await get('points');
  showPoints();
}

search.oninput = showPoints;

live(async () => {
  const state = await get('telecontrol');
  lines.show(state.ports);
  places.show(state.protocols.flatMap(({name, places}) => places.map(place => ({...place, protocol: name})))
      .filter(place => counts(place.counters)));
  masters.show(state.connections);
  frames.show(state.frames);
  whileRunning.forEach(each => each.hidden = !state.ports.length);
  masters.hidden = !state.protocols.some(({name}) => name === 'iec104');
  if (state.ports.length && !points.length) {
    await attempt(loadPoints);
  }
});
