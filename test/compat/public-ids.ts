import { readFileSync, writeFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { catalogue } from '../../nodes/device/catalogue';
import { commandsOf } from '../../src/core/model/commands';
import { CONTROLS, hasControl } from '../../src/core/model/model';

const read = (path) => readFileSync(`${__dirname}/../../${path}`, 'utf8');
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1).join(' '));

/** The nodes' definitions, from the built page. */
export function definitions() {
  const found = {};
  const [, script] = /<script type="text\/javascript">([\s\S]*?)<\/script>/.exec(read('dist/hifi.html'));
  runInNewContext(script, { RED: { nodes: { registerType: (type, definition) => (found[type] = definition) } } });
  return found;
}

/** Every id that a flow or a program can depend on, by kind. */
export function publicIds() {
  const ids = {
    'error codes': all(read('src/core/messages.ts'), /'(HIFI_\w+)'/g),
    routes: all(read('nodes/device/admin/routes.ts'), /route\('(\w+)', '([^']+)'/g).map((route) =>
      route.replace(' ', ':'),
    ),
  };
  for (const [type, { defaults }] of Object.entries(definitions())) ids[type] = Object.keys(defaults);
  for (const id of catalogue.ids) {
    const model = catalogue.model(catalogue.find(id).entry);
    ids[`${id} commands`] = commandsOf(model).map((command) => command.id);
    ids[`${id} properties`] = Object.keys(model.properties);
    ids[`${id} options`] = Object.keys(model.options ?? {});
    ids[`${id} tuners`] = model.tuners?.map((tuner) => tuner.id) ?? [];
    for (const zone of model.zones) {
      ids[`${id} zone ${zone.id} sources`] = zone.sources.map((source) => source.id);
      ids[`${id} zone ${zone.id} properties`] = Object.keys(zone.properties);
      ids[`${id} zone ${zone.id} controls`] = CONTROLS.filter((control) => hasControl(zone, control));
    }
  }
  return ids;
}

/** A released record is never changed. What is new goes into the last one. */
const RECORDS = ['ids.json', 'ids-0.2.json'];

export function recordedIds(files = RECORDS) {
  const ids = {};
  for (const file of files) {
    for (const [kind, text] of Object.entries(JSON.parse(read(`test/compat/${file}`))))
      ids[kind] = [...(ids[kind] ?? []), ...text.split(' ')];
  }
  return ids;
}

// Run as a script, it adds the new ids to the last record. It never takes one away.
if (require.main === module) {
  const [all, record] = [recordedIds(), recordedIds(RECORDS.slice(-1))];
  for (const [kind, ids] of Object.entries(publicIds()))
    record[kind] = [...(record[kind] ?? []), ...new Set(ids.filter((id) => !all[kind]?.includes(id)))];
  const rows = Object.entries(record).flatMap(([kind, ids]) => (ids.length > 0 ? [[kind, ids.join(' ')]] : []));
  writeFileSync(`${__dirname}/${RECORDS.at(-1)}`, `${JSON.stringify(Object.fromEntries(rows), null, 2)}\n`);
}
