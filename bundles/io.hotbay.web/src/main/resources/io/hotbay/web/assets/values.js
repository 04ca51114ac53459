import {badge, fill, get, live, styled, time} from './ui.js';

// So many references fit the header of a request.
const BATCH = 50;

/** Returns the present value, quality and time of each reference. */
export async function read(references) {
  const batches = [];
  for (let start = 0; start < references.length; start += BATCH) {
    batches.push(get('values', references.slice(start, start + BATCH).map(reference => ['r', reference])));
  }
  return (await Promise.all(batches)).flat();
}

// Only the rows on the screen are read, so the cost does not grow with the model. The others are left empty, never stale.
const onScreen = new Set();

function show(row, reading) {
  const [value, quality, stamp] = row.liveCells;
  fill(value, reading.value, text => styled('value')(time(text)));
  fill(quality, reading.quality, badge);
  fill(stamp, reading.time, time);
}

const hurry = live(async () => {
  const rows = [...onScreen];
  const readings = rows.length ? await read(rows.map(row => row.dataset.reference)) : await get('values');
  readings.forEach((reading, i) => onScreen.has(rows[i]) && show(rows[i], reading));
}, 500);

const observer = new IntersectionObserver(entries => {
  for (const {target, isIntersecting} of entries) {
    if (isIntersecting) {
      onScreen.add(target);
    } else {
      onScreen.delete(target);
      show(target, {});
    }
  }
  hurry();
}, {rootMargin: '200px'});

/** Adds cells for value, quality and time to a row, and keeps them up to date. */
export function addLiveCells(row, reference) {
  row.liveCells = [row.insertCell(), row.insertCell(), row.insertCell()];
  row.dataset.reference = reference;
  observer.observe(row);
}

export function removeRow(row) {
  observer.unobserve(row);
  onScreen.delete(row);
  row.remove();
}
