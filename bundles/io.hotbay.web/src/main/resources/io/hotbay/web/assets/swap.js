import {badge, bar, button, code, element, faint, get, live, may, note, outcome, page, post, section, table, time} from './ui.js';

const jar = element('input', {type: 'file', accept: '.jar', id: 'jar', ariaLabel: 'The new bundle'});
const result = outcome();
const actions = [
  button('Dry run', () => upload('dry-run'), {id: 'dry-run', title: 'Says whether it resolves and what it would touch, without running it'}),
  button('Swap', () => upload('swap'), {id: 'swap', className: 'primary', title: 'Replaces the running bundle in service'}),
  button('Stage for the next start', () => upload('stage'), {id: 'stage', title: 'For a bundle that cannot be replaced in service'}),
];
const running = table('In service', [
  ['Bundle', 'bundle', code], ['Version', 'version'], ['State', 'state', badge],
  ['', each => may('engineer') && changed.has(each.bundle) ? each.bundle : '', name => name && rollbackButton(name)],
], 'None');
const history = table('History', [
  ['Time (UTC)', 'time', time], ['Action', 'action'], ['Bundle', 'bundle', code], ['From', 'from'], ['To', 'to'],
  ['Result', each => each.succeeded ? 'done' : 'failed', badge], ['Details', 'details', faint],
], 'Nothing has been swapped.');
page.append(
    section('Replace a bundle', may('engineer') ? bar(jar, ...actions) : note('It takes an engineer to replace a bundle.'), result),
    running, history);

let changed = new Set();
const enable = on => actions.forEach(action => action.disabled = !on || !jar.files.length);
jar.onchange = () => enable(true);
enable(true);

async function change(request) {
  enable(false);
  await result.run(request);
  enable(true);
  refresh();
}

const upload = action => change(() => post(action, {name: jar.files[0].name}, jar.files[0]));

function rollbackButton(bundle) {
  const rollBack = () => confirm(`Put the previous version of ${bundle} back?`) && change(() => post('rollback', {bundle}));
  return button('Roll back', rollBack, {className: 'rollback'});
}

const refresh = live(async () => {
  const swaps = await get('swaps');
  changed = new Set(swaps.history.filter(each => each.succeeded && each.from).map(each => each.bundle));
  // The newest attempt on a bundle says whether a version of it waits for the next start.
  const latest = new Map(swaps.history.filter(each => each.succeeded).map(each => [each.bundle, each]));
  const staged = [...latest.values()].filter(each => each.action === 'stage')
      .map(each => ({bundle: each.bundle, version: each.from, state: `${each.to} is staged`}));
  running.show([...swaps.protocols, ...swaps.applications, ...staged]);
  history.show(swaps.history.reverse());
}, 2000);
