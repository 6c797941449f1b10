import { hasCommand } from '../../../nodes/rotel/ascii/codec/encode';
import { AsciiSimulator } from '../../../nodes/rotel/ascii/simulator/simulator';

/** Gives the unit the firmware that has the command, on a model whose firmware decides the dialect. */
export async function prepare(rig, { id }) {
  const { simulator } = rig;
  if (!(simulator instanceof AsciiSimulator)) return;
  const { unit } = rig.device.model;
  const dialect = unit.dialects.find((each) => hasCommand(unit, each, id));
  if (dialect === undefined || hasCommand(unit, simulator.dialect, id)) return;
  simulator.dialect = dialect;
  await rig.command('getPower');
}
