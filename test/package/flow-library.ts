import assert from 'node:assert/strict';
import { parse } from 'acorn';
import { simple as visit } from 'acorn-walk';

/**
 * The node types that flows.nodered.org finds in a page. It parses the scripts without running them, skips a node whose
 * type or definition is not written out, and gives up on the whole page at a property that has no name, as a spread.
 */
export function typesListedIn(page) {
  const types = [];
  const assertNoSpread = (object, where) =>
    assert.ok(
      (object.properties ?? []).every(({ key }) => key),
      `a spread in ${where}`,
    );
  for (const [, script] of page.matchAll(/<script type="text\/javascript">(.*?)<\/script>/gs)) {
    visit(parse(script, { ecmaVersion: 2020 }), {
      CallExpression({ callee, arguments: [type, definition] }) {
        if (callee.property?.name !== 'registerType') return;
        if (type.type !== 'Literal' || definition.type !== 'ObjectExpression') return;
        assertNoSpread(definition, type.value);
        for (const { key, value } of definition.properties) {
          if (['defaults', 'credentials'].includes(key.name)) assertNoSpread(value, `the ${key.name} of ${type.value}`);
        }
        types.push(type.value);
      },
    });
  }
  return types;
}
