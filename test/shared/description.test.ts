import assert from 'node:assert/strict';
import Ajv from 'ajv';
import { catalogue } from '../../nodes/device/catalogue';
import { fromPercent, toPercent } from '../../src/core/model/scale';
import { itIf } from '../support/generated';
import { Rig } from '../support/rig';
import { sampleOf } from '../support/samples';

const ajv = new Ajv({ strictTypes: false, multipleOfPrecision: 6 });
const compiled = new Map();

function validatorOf(schema) {
  const key = JSON.stringify(schema);
  if (!compiled.has(key)) compiled.set(key, ajv.compile(schema));
  return compiled.get(key);
}

function assertUnique(items) {
  const ids = items.map(({ id }) => id);
  assert.deepEqual(ids, [...new Set(ids)]);
}

for (const id of catalogue.ids) {
  const scales = catalogue.model(catalogue.find(id).entry).zones.flatMap(({ volume }) => volume ?? []);

  describe(`${id}: description`, () => {
    let model, description;
    before(() => {
      const rig = new Rig({ model: id, transport: 'simulator' });
      model = rig.device.model;
      description = rig.describe();
    });

    it('has well-formed, unique ids', () => {
      assert.equal(description.model, id);
      assert.match(id, /^[a-z0-9]+(-[a-z0-9]+)+$/);
      assert.ok(description.zones.length > 0);
      [description.zones, description.commands, ...description.zones.map((zone) => zone.sources)].forEach(assertUnique);
      for (const source of description.zones.flatMap((zone) => zone.sources)) assert.match(source.id, /^[a-z0-9]+$/);
      for (const command of description.commands) {
        assert.match(command.id, /^[a-z][a-zA-Z0-9]*$/);
        assert.ok(command.label && command.group, command.id);
        assert.notEqual(command.zones?.length, 0, command.id);
      }
    });

    it('has standard schemas that stand alone and take their own examples', () => {
      const schemas = description.commands.map(({ value }) => value).concat(Object.values(model.options ?? {}));
      for (const schema of schemas.filter(Boolean)) {
        const text = JSON.stringify(schema);
        assert.ok(!text.includes('$ref'), text);
        assert.ok(!text.includes('"pattern"') || text.includes('"examples"'), `A pattern needs examples: ${text}`);
        for (const example of [sampleOf(schema), ...(schema.examples ?? [])]) {
          assert.ok(validatorOf(schema)(example), `${JSON.stringify(example)} against ${text}`);
        }
      }
    });

    it('has a scale exactly in the zones that have levels', () => {
      for (const { id, volume, properties } of model.zones) {
        const { ask, push, set } = properties.volume ?? {};
        assert.equal(Boolean(volume), Boolean(ask || push || set), `zone ${id}`);
      }
    });

    itIf(scales.length > 0, 'has 0 % as its quietest level, and every level survives a trip through percent', () => {
      for (const scale of scales) {
        assert.deepEqual([fromPercent(scale, 0), fromPercent(scale, 100)], [scale.min, scale.max]);
        for (let level = scale.min; level <= scale.max; level += scale.step) {
          assert.equal(fromPercent(scale, toPercent(scale, level)), level + 0);
        }
      }
    });
  });
}
