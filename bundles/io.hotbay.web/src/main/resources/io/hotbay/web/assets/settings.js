import {address, attempt, bar, button, code, element, emptyTable, faint, get, matches, may, outcome, page, post, searchBox, section} from './ui.js';

const search = searchBox('Search names and descriptions');
const groups = element('div');
const result = outcome();
const file = element('input', {type: 'file', id: 'file', hidden: true, onchange: restore});
const whole = [
  may('engineer') ? element('a', {className: 'button', id: 'export', href: address('export')}, 'Export') : null,
  may('administrator') ? button('Restore…', () => file.click()) : null,
];
const name = element('input', {placeholder: 'PID.KEY', ariaLabel: 'Name', required: true, size: 40});
const value = element('input', {placeholder: 'Value', ariaLabel: 'Value', size: 30});
const other = element('form', {className: 'bar', onsubmit: setOther},
    name, value, element('button', {}, 'Set'), faint('For one that is not listed, such as io.hotbay.iec101.serial'));
page.append(section(null, bar(search, ...whole, file), may('engineer') ? other : null, result), groups);

async function setOther(event) {
  event.preventDefault();
  await result.run(() => post('configure', {name: name.value}, value.value));
  await attempt(load);
}

async function restore() {
  const [chosen] = file.files;
  if (chosen && confirm(`Replace every setting with those in ${chosen.name}?`)) {
    await result.run(() => post('restore', {}, chosen));
    await attempt(load);
  }
  file.value = '';
}

function editorOf(setting) {
  const input = element('input', {defaultValue: setting.value, name: setting.name, ariaLabel: setting.name, autocomplete: 'off'});
  const save = element('button', {className: 'primary', hidden: true}, 'Save');
  const told = outcome();
  input.oninput = () => save.hidden = input.value === input.defaultValue;
  const onsubmit = event => {
    event.preventDefault();
    const text = input.value;
    if (text !== input.defaultValue) {
      told.run(async () => {
        await post('configure', {name: setting.name}, text);
        input.defaultValue = text;
        input.oninput();
        return 'Saved';
      });
    }
  };
  return element('form', {onsubmit}, input, save, told);
}

async function load() {
  const byPid = new Map();
  for (const setting of await get('settings')) {
    const [, pid, key] = /^((?:[^.]*\.){0,2}[^.]*)\.(.*)$/.exec(setting.name);
    if (!byPid.has(pid)) {
      byPid.set(pid, emptyTable(['Key', 'Value', 'Meaning'], 'settings fixed'));
    }
    const row = Object.assign(byPid.get(pid).tBodies[0].insertRow(), {setting});
    [code(key), setting.editable ? editorOf(setting) : setting.value, faint(setting.description)]
        .forEach(each => row.insertCell().append(each));
  }
  groups.replaceChildren(...[...byPid].map(([pid, grid]) => section(pid, grid)));
  filter();
}

function filter() {
  for (const group of groups.children) {
    const rows = [...group.querySelectorAll('tbody tr')];
    rows.forEach(row => row.hidden = !matches(search.value, row.setting.name, row.setting.description));
    group.hidden = rows.every(row => row.hidden);
  }
}

search.oninput = filter;
attempt(load);
