// Fails on a circle of imports. ESLint's plugins pass over imports of types, and those count here too.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function importsOf(file) {
  return [...readFileSync(file, 'utf8').matchAll(/(?:from|import) '(\.[^']*)';/g)]
    .map(([, path]) => join(dirname(file), path))
    .flatMap((path) => [`${path}.ts`, join(path, 'index.ts')].find(existsSync) ?? []);
}

const visited = new Set();

function visit(file, trail) {
  if (trail.includes(file)) {
    console.error(`A circle of imports: ${[...trail.slice(trail.indexOf(file)), file].join(' -> ')}`);
    process.exitCode = 1;
  }
  if (visited.has(file)) return;
  visited.add(file);
  for (const next of importsOf(file)) visit(next, [...trail, file]);
}

for (const folder of ['src', 'nodes']) {
  for (const file of readdirSync(folder, { recursive: true })) if (file.endsWith('.ts')) visit(join(folder, file), []);
}
