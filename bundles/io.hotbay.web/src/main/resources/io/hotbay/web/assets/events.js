import {badge, bar, code, faint, get, live, matches, page, searchBox, styled, table, time} from './ui.js';

const search = searchBox('Search references and values');
const list = table(null, [
  ['Time (UTC)', 'time', time], ['Reference', 'reference', code], ['Value', 'value', styled('value')],
  ['Quality', 'quality', badge], ['', 'remark', faint],
], 'Nothing has changed since the web console started.', bar(search, faint('Changes of status values and their quality, newest first')));
page.append(list);

let events = [];
const show = () => list.show(events.filter(event => matches(search.value, event.reference, event.value, event.quality)));
search.oninput = show;

live(async () => {
  events = await get('events');
  show();
});
