import {badge, code, columns, counts, element, faint, get, live, note, page, section, table} from './ui.js';

const total = (items, key) => items.reduce((sum, item) => sum + item[key], 0);
const counters = ['Counters', row => counts(row.counters), faint];

const health = element('div', {className: 'tiles', id: 'health'});
const warnings = table('Warnings', [['', text => text]], '');
const ieds = table('IEDs', [
  ['Name', 'name', code], ['Logical devices', 'logicalDevices'], ['Logical nodes', 'logicalNodes'],
  ['Streams live', ied => `${ied.liveSubscriptions} of ${ied.subscriptions}`],
], 'None');
const applications = table('Applications', [
  ['Bundle', 'bundle', code], ['Version', 'version'], ['State', 'state', badge], ['Faults', 'faults'],
], 'No application is installed.');
const protocols = table('Protocols', [
  ['Name', 'name', code], ['Version', 'version'], ['State', 'state', badge], ['Slots', each => total(each.places, 'slots')],
  counters, ['Last fault', 'lastFault'],
], 'None');
const ports = table('Ports', [['Kind', 'kind'], ['Name', 'name', code], ['State', 'state'], counters], 'None');
const lans = table('LAN A and B', [
  ['Port', 'port'], ['Interface', 'name', code], ['State', 'state', badge], ['Heard', 'heard'], ['Sent', 'sent'],
  ['Received', 'received'], ['Errors', 'errors'], ['Wrong LAN', 'wrongLan'],
], 'No PRP or HSR is configured.');
const clients = table('Clients', [['Protocol', 'protocol'], ['Peer', 'peer', code], ['', 'details', faint]],
    'No MMS client or 104 master is connected.');

warnings.hidden = true;
page.append(health, warnings, columns(ieds, applications), protocols, ports, columns(lans, clients));

function clientsOf(protocol, rows) {
  return rows.map(({peer, client, ...others}) => ({
    protocol,
    peer: peer ?? client,
    details: Object.entries(others).filter(([, value]) => value).map(entry => entry.join(' ')).join(', '),
  }));
}

live(async () => {
  const overview = await get('overview');
  const {status} = overview;
  if (health.shown !== JSON.stringify(overview.health)) {
    health.shown = JSON.stringify(overview.health);
    health.replaceChildren(...overview.health.map(check => {
      const tile = section(check.name, note(check.messages.slice(0, 3).join('\n')
          + (check.messages.length > 3 ? `\nand ${check.messages.length - 3} more` : '')));
      tile.firstChild.append(badge(check.status.toLowerCase()));
      return tile;
    }));
  }
  const problems = status.applications.flatMap(each => each.problems.map(problem => `${each.bundle}: ${problem}`));
  warnings.hidden = !problems.length && !status.warnings.length;
  warnings.show([...problems, ...status.warnings]);
  ieds.show(status.ieds);
  applications.show(status.applications);
  protocols.show(status.protocols);
  ports.show(status.ports);
  lans.show(overview.lans);
  clients.show([...clientsOf('MMS', overview.associations), ...clientsOf('104', overview.connections)]);
});
