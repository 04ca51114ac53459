import {toggle, trend} from './trend.js';
import {attempt, bar, button, code, element, emptyTable, faint, fill, get, page, searchBox, section} from './ui.js';
import {addLiveCells, removeRow} from './values.js';

const INDENT_PX = 16;
const TYPING_MS = 200;

const search = searchBox('Search references and descriptions, as in: xcbr pos');
const found = faint('');
const tree = emptyTable(['Name', 'Type', 'Value', 'Quality', 'Time (UTC)', 'Description', ''], 'tree fixed');
const body = tree.tBodies[0];
page.append(trend, section(null, bar(search, found), tree));

function rowOf(item, depth, label) {
  const twig = item.branch
    ? button('', () => flip(row), {className: 'twig', ariaExpanded: 'false', ariaLabel: 'Open or close ' + label})
    : element('span', {className: 'twig'});
  twig.style.marginLeft = depth * INDENT_PX + 'px';
  const name = element('div', {className: 'name'}, twig, code(label));
  const row = element('tr', {item, depth, twig}, element('td', {}, name), element('td', {}, faint(item.type)));
  if (item.valued) {
    addLiveCells(row, item.reference);
  }
  row.append(element('td', {colSpan: item.valued ? 1 : 4}, faint(item.description)));
  row.insertCell().append(item.numeric ? button('Plot', () => toggle(item.reference)) : '');
  return row;
}

async function flip(row) {
  const opens = row.twig.ariaExpanded === 'false';
  row.twig.ariaExpanded = String(opens);
  let items = [];
  try {
    items = opens ? await get('children', {of: row.item.reference}) : [];
  } catch {
    row.twig.ariaExpanded = 'false';
  }
  while (row.nextSibling?.depth > row.depth) {
    removeRow(row.nextSibling);
  }
  if (row.twig.ariaExpanded === 'true') {
    const rows = items.map(item => rowOf(item, row.depth + 1, item.name));
    row.after(...rows);
    if (rows.length === 1 && rows[0].item.branch) {
      await flip(rows[0]);
    }
  }
}

async function list() {
  const words = search.value.trim();
  const {items, more} = words ? await get('search', {for: words}) : {items: await get('children', {of: ''})};
  if (words !== search.value.trim()) {
    return;
  }
  history.replaceState(null, '', words ? '?' + new URLSearchParams({search: words}) : location.pathname);
  [...body.rows].forEach(removeRow);
  const rows = items.map(item => rowOf(item, 0, item.reference));
  body.append(...rows);
  fill(found, !words ? '' : more ? `The first ${items.length} matches; add a word for fewer` : `${items.length} found`);
  if (rows.length <= (words ? 1 : 4)) {
    await Promise.all(rows.filter(row => row.item.branch).map(flip));
  }
}

let typing;
search.oninput = () => {
  clearTimeout(typing);
  typing = setTimeout(attempt, TYPING_MS, list);
};
search.value = new URLSearchParams(location.search).get('search') ?? '';
attempt(list);
