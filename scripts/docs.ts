// Writes the tables of models and commands from the model data. With --check it fails if they are stale.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { catalogue } from '../nodes/device/catalogue';
import { describe } from '../src/core/device/describe';
import { Zones } from '../src/core/device/zones';
import { explain } from '../src/core/input/schema-words';

const NOTICE = '<!-- Made from the model data by `npm run docs`. Do not edit. -->';

const code = (text) => `\`${text}\``;
const cell = (text) => String(text ?? '').replace(/[|<*]/g, '\\$&');
const table = (heads, rows) =>
  [heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n');

const families = catalogue.families.map((family) => ({
  ...family,
  models: family.models
    .map((entry) => ({ ...catalogue.model(entry), editions: entry.editions }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
    .map((model) => ({ ...model, description: describe(model, new Zones(model)) })),
}));

/** Items that give the same text share one row. */
function groupBy(items, textOf) {
  const groups = new Map();
  for (const item of items) groups.set(textOf(item), [...(groups.get(textOf(item)) ?? []), item]);
  return [...groups];
}

function modelRow({ id, name, editions, line, tcpPort, basis, namedZones, description: { zones } }) {
  const controls = groupBy(zones, (zone) => zone.controls.join(', ') || 'none');
  const scales = zones.flatMap(({ volume, controls }) => {
    if (volume) return `${volume.min} to ${volume.max}${volume.unit === 'dB' ? ' dB' : ''}`;
    return controls.includes('volume') ? 'steps only' : [];
  });
  return [
    editions ? `${name} (also ${editions.join(', ')})` : name,
    code(id),
    [line && `${line.baudRate} ${line.framing}`, tcpPort && `TCP ${tcpPort}`].filter(Boolean).join(', '),
    namedZones ? 'players' : zones.length,
    controls
      .map(([text, some]) => (controls.length > 1 ? `zone ${some.map((zone) => zone.id).join(', ')}: ${text}` : text))
      .join('; '),
    [...new Set(scales)].join(', '),
    basis === 'vendor' ? "vendor's document" : 'other projects',
  ];
}

function modelsPage() {
  const sections = families.map(({ id, brand, models }) => {
    const sourcesOf = ({ description }) =>
      [...new Set(description.zones.flatMap(({ sources }) => sources.map((source) => code(source.id))))].join(', ');
    const sources = groupBy(models, sourcesOf).filter(([text]) => text !== '');
    return [
      `## ${brand}`,
      `[Cable, options and assumptions](${id}.md), and [every command](commands/${id}.md).`,
      table(['Model', 'Id', 'Connection', 'Zones', 'Controls', 'Volume', 'Rests on'], models.map(modelRow)),
      sources.length > 0
        ? table(
            ['Models', 'Sources'],
            sources.map(([text, some]) => [some.map(({ name }) => name).join(', '), text]),
          )
        : '',
    ];
  });
  const intro =
    "What can be controlled on which model. Each control is a node: `power` is `hifi-power`. The last column says whether a model's description rests on the vendor's document, or on other projects' findings, which the family's page credits. None has been tried on hardware.";
  return ['# Models', NOTICE, intro, ...sections.flat()];
}

function commandsPage({ id, brand, models }) {
  const all = models.flatMap((model) =>
    model.description.commands.map((command) => ({ ...command, model: model.name })),
  );
  const takes = ({ zones, tuners, value }) =>
    [
      zones && (models[0].namedZones ? 'a player' : `zone ${zones.join(', ')}`),
      tuners && `tuner ${tuners.join(', ')}`,
      value && explain(value),
    ]
      .filter(Boolean)
      .join('; ');
  const sections = groupBy(all, ({ group }) => group).map(([group, commands]) => {
    const variants = groupBy(commands, ({ id }) => id).flatMap(([, same]) =>
      groupBy(same, (command) => `${takes(command)} ${command.unsafe}`),
    );
    const rows = variants.map(([, [command, ...others]]) => [
      code(command.id),
      `${command.label}${command.unsafe ? ' (unsafe)' : ''}`,
      takes(command),
      ...(models.length === 1
        ? []
        : [others.length + 1 === models.length ? 'all' : [command, ...others].map(({ model }) => model).join(', ')]),
    ]);
    return [`## ${group}`, table(['Command', 'What it is', 'Takes', ...(models.length === 1 ? [] : ['Models'])], rows)];
  });
  const intro = `The commands of \`hifi-${id}\`. In an object, a field with \`?\` is optional. An unsafe command needs \`unsafe\` in the device. See also [the family's page](../${id}.md).`;
  return [`# ${brand} commands`, NOTICE, intro, ...sections.flat()];
}

function readme(path) {
  const items = families.map(
    ({ id, brand, models }) => `- [${brand}](docs/${id}.md): ${models.map(({ name }) => name).join(', ')}`,
  );
  const made = `<!-- models -->\n\n${items.join('\n')}\n\n<!-- /models -->`;
  return [readFileSync(path, 'utf8').replace(/<!-- models -->[\s\S]*<!-- \/models -->/, () => made)];
}

async function main() {
  const pages = [
    ['README.md', readme],
    ['docs/models.md', modelsPage],
    ...families.map((family) => [`docs/commands/${family.id}.md`, () => commandsPage(family)]),
  ];
  for (const [name, make] of pages) {
    const path = join(__dirname, '..', name);
    // Padded columns would be mostly spaces, so the generated pages are left out of prettier.
    const plain = `${make(path).filter(Boolean).join('\n\n')}\n`;
    const text = name === 'README.md' ? await format(plain, { ...(await resolveConfig(path)), filepath: path }) : plain;
    if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
    if (process.argv.includes('--check')) {
      console.error(`${name} is stale. Run "npm run docs".`);
      process.exitCode = 1;
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  }
}

void main();
