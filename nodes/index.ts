import type { NodeAPI } from 'node-red';
import { registerCommand } from './controls/command/node';
import { registerHomeAssistant } from './controls/home-assistant/node';
import { registerMute } from './controls/mute/node';
import { registerPlayback } from './controls/playback/node';
import { registerPower } from './controls/power/node';
import { registerPreset } from './controls/preset/node';
import { registerScene } from './controls/scene/node';
import { registerSound } from './controls/sound/node';
import { registerSource } from './controls/source/node';
import { registerStatus } from './controls/status/node';
import { registerVolume } from './controls/volume/node';
import { registerRoutes } from './device/admin/routes';
import { catalogue } from './device/catalogue';
import type { Deployed } from './device/deployed';
import { registerDevice } from './device/node';

const CONTROLS = [
  registerPower,
  registerVolume,
  registerMute,
  registerSource,
  registerPreset,
  registerPlayback,
  registerScene,
  registerSound,
  registerStatus,
];

/** All nodes are one set, so that Node-RED reads one file and the core is loaded once. */
export default function registerAll(RED: NodeAPI): void {
  const deployed: Deployed = new Map();
  registerDevice(RED, deployed);
  registerRoutes(RED, deployed);
  for (const register of CONTROLS) register(RED);
  registerHomeAssistant(RED, catalogue);
  for (const { id } of catalogue.families) registerCommand(RED, id);
}
