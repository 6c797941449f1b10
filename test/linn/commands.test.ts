import assert from 'node:assert/strict';
import { failsWith, simulate } from '../support/rig';
import { MODEL, sent } from './scripted';

// prettier-ignore
const ROWS = [
  ['baudRate', 'BAUD 19200', 19200], ['getBaudRate', 'BAUD ?'], ['clearBuffer', 'RESET'], ['echo', 'ECHO text', 'text'],
  ['displayTest', 'TEST ON', true], ['displayTest', 'TEST OFF', false],
  ['pixelTest', 'TEST PIXELS ON', true], ['pixelTest', 'TEST PIXELS OFF', false],
  ['getStatus', 'STATUS'], ['help', '? VOL', 'vol'], ['listCommands', '? ?'],
  ['getVolume', 'VOL ?'], ['volumeUp', 'VOL +1'], ['volumeDown', 'VOL -1'], ['volumeBy', 'VOL +5', 5], ['volumeBy', 'VOL -5', -5],
  ['volume', 'VOL = 40', 40], ['volume', 'VOL = 40.5', 40.5],
  ['getBalance', 'BAL ?'], ['balanceRight', 'BAL +1'], ['balanceLeft', 'BAL -1'], ['balanceBy', 'BAL +2', 2], ['balanceBy', 'BAL -2', -2],
  ['balance', 'BAL = -3', -3], ['balance', 'BAL = 3', 3],
  ['getMute', 'MUTE ?'], ['muteOn', 'MUTE ON'], ['muteOff', 'MUTE OFF'],
  ['getSource', 'LISTEN ?'], ['nextSource', 'LISTEN +'], ['previousSource', 'LISTEN -'], ['source', 'LISTEN 3', 'input3'],
  ['sourceByType', 'LISTEN CD', 'cd'], ['sourceByType', 'LISTEN LASER', 'laser'], ['sourceByType', 'LISTEN AUX', 'aux'],
  ['sourceByType', 'LISTEN AUX1', 'aux1'], ['sourceByType', 'LISTEN AUX2', 'aux2'], ['sourceByType', 'LISTEN TUNER', 'tuner'],
  ['sourceByType', 'LISTEN TAPE', 'tape'], ['sourceByType', 'LISTEN VCR', 'vcr'], ['sourceByName', 'LISTEN NAME TV SOUND', 'tv sound'],
  ['getStereo', 'STEREO ?'], ['stereo', 'STEREO ON', true], ['stereo', 'STEREO OFF', false],
  ['getPower', 'STANDBY ?'], ['powerOff', 'STANDBY ON'], ['powerOn', 'STANDBY OFF'],
  ['getSleepDisplay', 'USER SLEEP DISPLAY ?'], ['sleepDisplay', 'USER SLEEP DISPLAY SOURCE', 'source'],
  ['getSleepTime', 'USER SLEEP TIME ?'], ['sleepTime', 'USER SLEEP TIME 20S', '20s'],
  ['getFirstInputSockets', 'USER INPUT1 ?'], ['firstInputSockets', 'USER INPUT1 UNBALANCED', 'unbalanced'],
  ['getStartupSource', 'USER SOURCE STARTUP ?'], ['startupSource', 'USER SOURCE STARTUP INPUT2', 'input2'],
  ['getStartupVolume', 'USER VOLUME STARTUP ?'], ['startupVolume', 'USER VOLUME STARTUP DEFAULT', 'default'],
  ['getDefaultVolume', 'USER VOLUME DEFAULT ?'], ['defaultVolume', 'USER DEFAULT VOLUME 35.0', 35],
  ['getFrontIr', 'USER IR PRODUCT ?'], ['frontIr', 'USER IR PRODUCT ON', true], ['frontIr', 'USER IR PRODUCT OFF', false],
  ['getRemoteIr', 'USER IR REMOTE ?'], ['remoteIr', 'USER IR REMOTE MOGEYE', 'mogeye'],
  ['getVolumeUnits', 'USER VOLUME UNITS ?'], ['volumeUnits', 'USER VOLUME UNITS DECIBEL', 'decibel'],
  ['getLogo', 'USER LOGO ?'], ['logo', 'USER LOGO NOTES', 'notes'],
  ['getInputType', 'INPUT 2 TYPE ?', 2], ['inputType', 'INPUT 2 TYPE PH2', { input: 2, type: 'ph2' }],
  ['getInputVolumeOffset', 'INPUT 2 VOLUME ?', 2], ['inputVolumeOffset', 'INPUT 2 VOLUME -3.5', { input: 2, offset: -3.5 }],
  ['getInputBalanceOffset', 'INPUT 2 BALANCE ?', 2], ['inputBalanceOffset', 'INPUT 2 BALANCE 15.0', { input: 2, offset: 15 }],
  ['getInputName', 'INPUT 2 NAME ?', 2], ['inputName', 'INPUT 2 NAME DECK 2', { input: 2, name: 'Deck 2' }],
  ['getInputUnityGain', 'INPUT 2 UGAIN ?', 2],
  ['factoryReset', 'INIT'], ['getSoftwareVersion', 'VERSION SOFTWARE'], ['getHardwareVersion', 'VERSION HARDWARE'],
  ['getChecksum', 'CHECKSUM'], ['getPowerCounter', 'COUNTER POWER ?'], ['resetPowerCounter', 'COUNTER POWER 12345678', 12345678],
  ['raw', 'VOL +', 'VOL +'],
];

describe('Linn commands', () => {
  for (const [command, text, value] of ROWS) {
    it(`${command} sends ${text}`, async () => {
      const rig = await simulate(MODEL, { unsafe: true, poll: 0 });
      const { confirmed, payload } = await rig.command(command, value);
      assert.deepEqual([rig.takeText()[0], confirmed], [`$${text}$\r\n`, true]);
      assert.notEqual(payload.type, 'unknown');
    });
  }

  it('has a row above for every command', async () => {
    const { commands } = (await simulate(MODEL)).describe();
    assert.deepEqual(new Set(commands.map(({ id }) => id)), new Set(ROWS.map(([id]) => id)));
  });

  it('sends nothing for a value off the scale, or text that could end its command', async () => {
    const rig = await simulate(MODEL, { unsafe: true });
    const texts = ['A$B', 'A#B', 'A&B', 'A@B', 'A\r\nB', 'A\n', 'Ä', '¤', 'X'.repeat(300)];
    const values = {
      volume: [100.5, 40.25, -1],
      baudRate: [1200],
      getInputName: [0, 6],
      inputVolumeOffset: [{ input: 1, offset: 15.5 }, { input: 1 }],
      inputName: [...texts, '?', 'NINE CHAR'].map((name) => ({ input: 1, name })),
      echo: texts,
      help: texts,
      sourceByName: texts,
      resetPowerCounter: texts,
      raw: texts,
    };
    for (const [command, list] of Object.entries(values)) {
      for (const value of list) await failsWith(rig.command(command, value), 'HIFI_BAD_VALUE');
    }
    assert.deepEqual(sent(rig), []);
  });

  it('keeps what can reset, cut off or overdrive the unit for unsafe devices', async () => {
    const rig = await simulate(MODEL);
    const values = {
      baudRate: 2400,
      factoryReset: null,
      resetPowerCounter: 1,
      inputVolumeOffset: { input: 1, offset: 0.5 },
    };
    for (const [command, value] of Object.entries(values)) {
      await failsWith(rig.command(command, value), 'HIFI_UNSUPPORTED', /unsafe/);
    }
    assert.deepEqual(sent(rig), []);
    assert.equal((await rig.command('inputVolumeOffset', { input: 1, offset: 0 })).confirmed, true);
  });
});
