// What the pages share. Text from the device reaches a page through text nodes alone.

const API = '/system/console/api/';
const PATIENCE_MS = 5000;

export const page = document.getElementById('page');
const lost = element('p', {id: 'lost', className: 'outcome bad', role: 'alert'});
page.before(lost);
const failures = new Map();

/** Returns whether the user's role is this one or a higher. */
export function may(role) {
  return document.getElementById('menu').dataset.roles.split(' ').includes(role);
}

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(child => child !== undefined && child !== null));
  return made;
}

export const styled = className => text => element('span', {className}, text);
export const code = styled('code');
export const faint = styled('faint');
export const note = text => element('p', {className: 'note'}, text);
export const bar = (...children) => element('div', {className: 'bar'}, ...children);
export const columns = (...children) => element('div', {className: 'columns'}, ...children);
export const button = (text, onclick, properties) => element('button', {type: 'button', onclick, ...properties}, text);
export const section = (title, ...children) => element('section', {}, title && element('h2', {}, title), ...children);
export const searchBox = placeholder => element('input', {type: 'search', placeholder, ariaLabel: placeholder});

const TONES = [
  ['good', /^(good|ok|live|serving|running|done|started)$/],
  ['bad', /^(invalid|failed|critical|closed|silent|denied|health_check_error)/],
  ['warn', /^(good,|questionable|warn|waiting|simulated|degraded|held|stopped|ndsCom|starting|temporarily)/],
];

/** Shows a state or a quality in the colour of its meaning. */
export function badge(text) {
  const tone = TONES.find(([, words]) => words.test(text))?.[0] ?? 'plain';
  return text ? element('span', {className: 'badge ' + tone}, text.replaceAll(',', ', ')) : '';
}

/** Shows an ISO time to the millisecond, in UTC. */
export function time(text) {
  const [, date, clock, fraction = ''] = /^(\d{4}-\d\d-\d\d)T([\d:]*)\.?(\d+)?Z$/.exec(text) ?? [];
  return date ? styled('time')(`${date} ${clock}.${fraction.padEnd(3, '0').slice(0, 3)}`) : text;
}

export const counts = counters => Object.entries(counters).filter(([, count]) => count)
    .map(([name, count]) => `${name}\u00a0${count}`).join(', ');

/** Returns whether each word of a search is in one of the texts. */
export function matches(search, ...texts) {
  const all = texts.join(' ').toLowerCase();
  return search.toLowerCase().split(/\s+/).every(word => all.includes(word));
}

/** Fills a cell unless it shows that already, so that a refresh keeps what the user has selected. */
export function fill(cell, value, render = text => text) {
  const text = String(value ?? '');
  if (cell.shown !== text) {
    cell.shown = text;
    cell.replaceChildren(render(text));
  }
}

export function emptyTable(titles, className = '') {
  const head = element('tr', {}, ...titles.map(title => element('th', {}, title)));
  return element('table', {className: 'rows ' + className}, element('thead', {}, head), element('tbody'));
}

/** A section with a table. A column is [title, key or function of the row, optional function of the text]. */
export function table(title, layout, ifEmpty, ...above) {
  const grid = emptyTable(layout.map(([heading]) => heading));
  const empty = note(ifEmpty);
  const made = section(title, ...above, grid, empty);
  made.show = rows => {
    const body = grid.tBodies[0];
    grid.hidden = !rows.length;
    empty.hidden = rows.length > 0;
    while (body.rows.length > rows.length) {
      body.deleteRow(-1);
    }
    rows.forEach((row, index) => {
      const line = body.rows[index] ?? body.insertRow();
      layout.forEach(([, key, render], column) =>
        fill(line.cells[column] ?? line.insertCell(), typeof key === 'function' ? key(row) : row[key], render));
    });
  };
  grid.hidden = empty.hidden = true;
  return made;
}

export const address = (name, parameters) => API + name + '?' + new URLSearchParams(parameters);

async function ask(name, parameters, options) {
  const response = await fetch(address(name, parameters), options).catch(() => {
    throw new Error('the device does not answer');
  });
  if (response.status === 401) {
    location.reload();
  }
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response.json();
}

export const get = (name, parameters) => ask(name, parameters, {signal: AbortSignal.timeout(PATIENCE_MS)});
export const post = (name, parameters, body) => ask(name, parameters, {method: 'POST', body});

/** Runs something that shows the device's state. From its failure to its next success the page is marked as stale. */
export async function attempt(refresh) {
  try {
    await refresh();
    failures.delete(refresh);
  } catch (error) {
    failures.set(refresh, error.message);
  }
  const [reason] = failures.values();
  fill(lost, reason && `What is shown is not up to date: ${reason}.`);
  page.classList.toggle('stale', failures.size > 0);
}

/** Refreshes again and again while the page can be seen. Returns a function that brings the next turn forward. */
export function live(refresh, periodMs = 1000) {
  let wake = () => {};
  let hurried = false;
  (async () => {
    for (;;) {
      hurried = false;
      if (document.hidden) {
        failures.set(refresh, 'the page was in the background');
        page.classList.add('stale');
      } else {
        await attempt(refresh);
      }
      await new Promise(resolve => setTimeout(wake = resolve, hurried ? 0 : periodMs));
    }
  })();
  const hurry = () => {
    hurried = true;
    wake();
  };
  document.addEventListener('visibilitychange', hurry);
  return hurry;
}

/** A line that tells how an action ended. */
export function outcome() {
  const line = element('p', {className: 'outcome', role: 'status'});
  const tell = (tone, text) => Object.assign(line, {className: 'outcome ' + tone, textContent: text});
  line.run = async action => {
    tell('warn', 'Working…');
    try {
      tell('good', await action());
    } catch (error) {
      tell('bad', error.message);
    }
  };
  return line;
}
