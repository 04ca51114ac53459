import {badge, bar, faint, get, live, matches, page, searchBox, table, time} from './ui.js';

const search = searchBox('Search users, addresses and details');
const list = table(null, [
  ['Time (UTC)', 'time', time], ['User', 'user'], ['Route', 'route'], ['From', 'from'],
  ['Kind', entry => entry.kind.toLowerCase()], ['Outcome', entry => entry.outcome.toLowerCase(), badge], ['Details', 'details'],
], 'No entry matches.', bar(search, faint('The last 500 entries, newest first')));
page.append(list);

let entries = [];
const show = () => list.show(entries.filter(entry => matches(search.value, ...Object.values(entry))));
search.oninput = show;

live(async () => {
  entries = (await get('audit')).reverse();
  show();
}, 3000);
