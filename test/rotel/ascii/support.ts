import { catalogue } from '../../../nodes/device/catalogue';
import { SimulatedUnit } from '../../../src/core/simulation/simulated-unit';
import { SimulatedTransport } from '../../../src/core/transport/simulated';
import { Rig, ScriptedRig } from '../../support/rig';

/** What an RA-12 and an A14 answer when their state is read. */
export const FIRST = {
  'get_current_power!': 'power=on!',
  'display_update_auto!': 'display_update=auto!',
  'get_volume_max!': 'volume_max=96!',
  'get_current_source!': 'source=cd!',
  'get_volume!': 'volume=40!',
  'get_tone!': 'tone=on!',
  'get_bass!': 'bass=000!',
  'get_treble!': 'treble=000!',
  'get_balance!': 'balance=000!',
  'get_current_freq!': 'freq=off!',
  'get_display_size!': 'display_size=20,02!',
  'get_display!': `display=040,${'CD'.padEnd(40)}`,
  'get_product_type!': 'product_type=05,RA-12',
};

export const SECOND = {
  'power?': 'power=on$',
  'rs232_update_on!': 'update_mode=auto$',
  'source?': 'source=cd$',
  'volume?': 'volume=40$',
  'mute?': 'mute=off$',
  'bypass?': 'bypass=off$',
  'bass?': 'bass=000$',
  'treble?': 'treble=000$',
  'balance?': 'balance=000$',
  'speaker?': 'speaker=a$',
  'freq?': 'freq=off$',
  'dimmer?': 'dimmer=0$',
  'model?': 'model=A14$',
};

/** A device whose unit answers from a table, which the test can change as `rig.script`. */
export async function scripted(model, answers, settings = {}, ms = 3000) {
  const script = { ...answers };
  const rig = Object.assign(new ScriptedRig(model, settings, (bytes) => script[String(bytes)]), { script });
  await rig.tick(ms);
  return Object.assign(rig, { opening: rig.takeText(true) });
}

/** A device on the simulator of another model or firmware, which the test can swap with `rig.other`. */
export async function mismatched(saved, unitModel, unitOptions = {}, ms = 3000) {
  const { entry } = catalogue.find(unitModel);
  const rig = new Rig({ transport: 'simulator', ...saved }, () => new SimulatedTransport(rig.other, rig.clock));
  rig.other = new SimulatedUnit(entry, catalogue.model(entry, unitOptions), unitOptions, rig.clock);
  rig.device.start();
  await rig.tick(ms);
  return Object.assign(rig, { opening: rig.takeText(true) });
}
