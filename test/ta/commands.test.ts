import assert from 'node:assert/strict';
import { toHex } from '../../src/core/input/values';
import { scripted, sealed } from './support';

const DIGITS = `digit=0 03, digit=1 3A, digit=2 06, digit=3 16, digit=4 02, digit=5 09, digit=6 3B, digit=7 31,
  digit=8 11, digit=9 39`;

/** The published tables, by address. A row is `command=value@zone` and its code. */
const TABLES = {
  'ta-k1av': {
    C8: `powerOn 57, powerOff 77, systemOff 7A, powerToggle 01, volumeUp 00, volumeDown 20, volumeUp@2 4E,
      volumeDown@2 6E, balanceLeft 38, balanceRight 18, loudnessToggle 2C, loudnessOn 75, loudnessOff 55,
      toneBypassToggle 0C, toneBypassOn 7B, toneBypassOff 47, speakersNext 13, speakerOn=A 68, speakerOff=A 48,
      speakerOn=B 58, speakerOff=B 78, speakerToggle=A 1C, speakerToggle=B 3C, allSpeakersOff 2E, sourceKey=disc 23,
      sourceKey=tuner 17, sourceKey=tape 35, sourceKey=tv 07, sourceKey=aux 3D, source=disc 45, source=tuner 46,
      source=tape 49, source=tv 59, source=aux 65, sourceDvd 42, source=stb 62, menuOpen 40, configMenuOpen 41,
      menuClose 60, surroundNext 37, surround=stereo 4D, surround=3chMusic 69, surround=3chMovie 7E, tuneUp 25,
      tuneDown 1A, stop 24, presetPrevious 2A, presetNext 34, ok 26, rewind CA, forward CB, previous CC, next CD,
      cursorUp D2, cursorDown D3, cursorLeft D4, cursorRight D5, enter D6, ${DIGITS}, functionKey=F3/4 0B, radioText 85,
      sourceMenuOpen C5, sourceConfigOpen C6, sourceMenuClose C7, play 12, pause 05, eject CE, soundtrack 83, angle 84,
      subtitle 85, repeat 8E, functionKey=F1/2 36, functionKey=F5/6 36`,
    C4: 'getStatus 64, getVolumes 43',
  },
  'ta-k8': {
    C4: `powerOn@2 58, powerOn@3 6C, powerOn@4 5C, powerOff@2 78, powerOff@3 4C, powerOff@4 7C, powerOn 57, powerOff 7A,
      sourceKey=tuner 17, sourceKey=disc 23, sourceKey=scl 14, sourceKey=av 07, sourceKey=audio 3D, source=disc 45,
      source=tuner 46, source=scl 6A, source=ipod 56, source=tv 59, source=audio1 5E, source=audio2 65,
      source=audio3 61, source=av1 72, source=av2 4A, source=av3 62, source=av4 52, source=hdmi1 DD, source=hdmi2 DE,
      source=hdmi3 DF, volumeUp 00, volumeDown 20, muteToggle 13, muteOn 48, muteOff 68, toneMenu 2C, modeMenu 37,
      volumeUp@2 4E, volumeDown@2 6E, volumeUp@3 E6, volumeDown@3 E7, volumeUp@4 E8, volumeDown@4 E9, zoneOn@1 68,
      zoneOff@1 48, zoneOn@2 58, zoneOff@2 78, zoneOn@3 6C, zoneOff@3 4C, zoneOn@4 5C, zoneOff@4 7C, allSpeakersOff 2E,
      balanceRight 18, balanceLeft 38, balanceFront E0, balanceRear E1, bassUp E2, bassDown E3, trebleUp E4,
      trebleDown E5, loudnessOn 75, loudnessOff 55, toneBypassOff 47, toneBypassOn 7B, surround=stereo 4D,
      surround=surround 6D, surround=pl2Music 6F, surround=pl2Movie 7D, surround=pl2Matrix 53, surround=neo6Music 67,
      surround=neo6Cinema 5D, surround=disco 63, menu D8, menuOpen 40, menuClose 60, sourceMenu 1F, sourceMenuOpen C5,
      sourceConfigOpen C6, sourceMenuClose C7, cursorUp 34, cursorDown 2A, cursorLeft 1A, cursorRight 25, enter 26,
      next CD, previous CC, forward CB, rewind CA, repeat 36, stop 24, play 12, pause 05, eject CE, like 89, dislike 8A,
      usbInput 87, search 86, list 88, store 1E, info 8B, ${DIGITS}, videoMenu B1, aspectRatio B2, getStatus 64,
      getVolumes 43, getFormat 5B, volumeRamp=25 0019, volume=0 2000, volumeRamp=1@2 4E01, volume=100@2 6E64,
      volumeRamp=2@3 E602, volume=3@3 E703, volumeRamp=4@4 E804, volume=5@4 E905`,
  },
  'ta-e-series': {
    C2: `systemOnOff 01, systemOn 57, systemOff 7A, sourceKey=scl 14, sourceKey=disc 23, sourceKey=tuner 17,
      sourceKey=aux1 3D, sourceKey=tv 07, sourceKey=tape1 35, systemSpeakersOff 2E, activeSourceKey=next 34`,
    C4: `powerOn 57, powerOff 7A, volumeUp 00, volumeDown 20, loudnessToggle 2C, loudnessOn 75, loudnessOff 55,
      toneBypassToggle 0C, toneBypassOn 7B, toneBypassOff 47, source=disc 6A, source=aux1 5E, source=tv 59,
      source=tuner 46, source=tape1 49, speakersNext 13, speakerOn=A 68, speakerOff=A 48, allSpeakersOff 2E,
      getStatus 64`,
    '2E': 'next 34, playerKey=next 34, playerKey=off 7A, playerKey=7 31',
  },
};

describe('T+A command tables', () => {
  for (const [model, tables] of Object.entries(TABLES)) {
    it(`${model} sends the code of every row, and has no other command`, async () => {
      const rig = await scripted(model);
      const untried = new Set(rig.device.model.commands.map(({ id }) => id));
      for (const [address, rows] of Object.entries(tables)) {
        for (const row of rows.split(/,\s+/)) {
          const [, id, value, zone, code] = /^(\w+)(?:=([^@ ]+))?(?:@(\d))? (\w+)$/.exec(row);
          await rig.command(id, value, { zone });
          assert.deepEqual(rig.takeHex(), [toHex(sealed(`01 0${2 + code.length / 2} ${address} ${code} 02`))], row);
          untried.delete(id);
        }
      }
      assert.deepEqual([...untried], []);
    });
  }
});
