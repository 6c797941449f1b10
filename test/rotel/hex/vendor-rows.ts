/**
 * Every row of the vendor's tables: its bytes as printed, then our command and value. A `*` marks a misprint that is
 * corrected here. Tables are by model, and then by the zone or tuner that selects them.
 */
export const VENDOR_ROWS = {
  'rotel-rsx-1067': {
    blank: `
      FE 03 C4 10 0A E1: powerToggle
      FE 03 C4 10 4A 21: powerOff
      FE 03 C4 10 4B 22: powerOn
      FE 03 C4 10 0B E2: volumeUp
      FE 03 C4 10 0C E3: volumeDown
      FE 03 C4 10 1E F5: muteToggle
      FE 03 C4 10 02 D9: source cd
      FE 03 C4 10 03 DA: source tuner
      FE 03 C4 10 04 DB: source tape
      FE 03 C4 10 05 DC: source video1
      FE 03 C4 10 06 DD: source video2
      FE 03 C4 10 07 DE: source video3
      FE 03 C4 10 08 DF: source video4
      FE 03 C4 10 09 E0: source video5
      FE 03 C4 10 15 EC: source multi
      FE 03 C4 10 11 E8: surround stereo
      FE 03 C4 10 12 E9: surround dolby3Stereo
      FE 03 C4 10 13 EA: proLogic
      FE 03 C4 10 14 EB: dspModeNext
      FE 03 C4 10 53 2A: proLogicToggle
      FE 03 C4 10 54 2B: neo6Toggle
      FE 03 C4 10 57 2E: surround music1
      FE 03 C4 10 58 2F: surround music2
      FE 03 C4 10 59 30: surround music3
      FE 03 C4 10 5A 31: surround music4
      FE 03 C4 10 5B 32: surround stereo5
      FE 03 C4 10 5C 33: surround stereo7
      FE 03 C4 10 5D 34: surround pl2Cinema
      FE 03 C4 10 5E 35: surround pl2Music
      FE 03 C4 10 74 4B: surround pl2Game
      FE 03 C4 10 5F 36: surround proLogic
      FE 03 C4 10 60 37: surround neo6Music
      FE 03 C4 10 61 38: surround neo6Cinema
      FE 03 C4 10 62 39: panoramaToggle
      FE 03 C4 10 63 3A: dimensionUp
      FE 03 C4 10 64 3B: dimensionDown
      FE 03 C4 10 65 3C: centerWidthUp
      FE 03 C4 10 66 3D: centerWidthDown
      FE 03 C4 10 68 3F: dolbyExToggle
      FE 03 C4 10 22 F9: surroundNext
      FE 03 C4 10 0D E4: trebleUp
      FE 03 C4 10 0E E5: trebleDown
      FE 03 C4 10 0F E6: bassUp
      FE 03 C4 10 10 E7: bassDown
      FE 03 C4 10 67 3E: toneSelect
      FE 03 C4 10 18 EF: menu
      FE 03 C4 10 19 F0: enter
      FE 03 C4 10 1A F1: cursorRight
      FE 03 C4 10 1B F2: cursorLeft
      FE 03 C4 10 1C F3: cursorUp
      FE 03 C4 10 1D F4: cursorDown
      FE 03 C4 10 28 FF: tuneUp
      FE 03 C4 10 29 00: tuneDown
      FE 03 C4 10 27 FD 01: memory
      FE 03 C4 10 24 FB: bandToggle
      FE 03 C4 10 56 2D: band am
      FE 03 C4 10 55 2C: band fm
      FE 03 C4 10 20 F7: tunePresetToggle
      FE 03 C4 10 69 40: tuningMode
      FE 03 C4 10 6A 41: presetMode
      FE 03 C4 10 25 FC: frequencyDirect
      FE 03 C4 10 21 F8: presetScan
      FE 03 C4 10 44 1B: tunerDisplay
      FE 03 C4 10 45 1C: rdsPty
      FE 03 C4 10 46 1D: rdsTp
      FE 03 C4 10 47 1E: rdsTa
      FE 03 C4 10 26 FD 00: monoToggle
      FE 03 C4 10 2A 01: digit 1
      FE 03 C4 10 2B 02: digit 2
      FE 03 C4 10 2C 03: digit 3
      FE 03 C4 10 2D 04: digit 4
      FE 03 C4 10 2E 05: digit 5
      FE 03 C4 10 2F 06: digit 6
      FE 03 C4 10 30 07: digit 7
      FE 03 C4 10 31 08: digit 8
      FE 03 C4 10 32 09: digit 9
      FE 03 C4 10 33 0A: digit 0
      FE 03 C4 10 17 EE: recordSelect
      FE 03 C4 10 16 ED: dynamicRange
      FE 03 C4 10 1F F6: digitalInputSelect
      FE 03 C4 10 23 FA: zoneSelect
      FE 03 C4 10 4C 23: centerTrim
      FE 03 C4 10 4D 24: subwooferTrim
      FE 03 C4 10 4E 25: surroundTrim
      FE 03 C4 10 4F 26: cinemaEqToggle
      FE 03 C4 10 52 29: displayToggle
      FE 03 C4 10 FF D6: displayRefresh
      FE 03 C4 15 02 DE: recordSource cd
      FE 03 C4 15 03 DF: recordSource tuner
      FE 03 C4 15 04 E0: recordSource tape
      FE 03 C4 15 05 E1: recordSource video1
      FE 03 C4 15 06 E2: recordSource video2
      FE 03 C4 15 07 E3: recordSource video3
      FE 03 C4 15 08 E4: recordSource video4
      FE 03 C4 15 09 E5: recordSource video5
      FE 03 C4 15 6B 47: recordSource main *`,
    'zone 1': `
      FE 03 C4 14 0A E5: powerToggle
      FE 03 C4 14 4A 25: powerOff
      FE 03 C4 14 4B 26: powerOn
      FE 03 C4 14 00 DB: volumeUp
      FE 03 C4 14 01 DC: volumeDown
      FE 03 C4 14 1E F9: muteToggle
      FE 03 C4 14 6C 47: muteOn
      FE 03 C4 14 6D 48: muteOff
      FE 03 C4 14 02 DD: source cd
      FE 03 C4 14 03 DE: source tuner
      FE 03 C4 14 04 DF: source tape
      FE 03 C4 14 05 E0: source video1
      FE 03 C4 14 06 E1: source video2
      FE 03 C4 14 07 E2: source video3
      FE 03 C4 14 08 E3: source video4
      FE 03 C4 14 09 E4: source video5
      FE 03 C4 30 00 F7: volume 0
      FE 03 C4 30 01 F8: volume 1
      FE 03 C4 30 02 F9: volume 2
      FE 03 C4 30 03 FA: volume 3
      FE 03 C4 30 04 FB: volume 4
      FE 03 C4 30 05 FC: volume 5
      FE 03 C4 30 06 FD 00: volume 6
      FE 03 C4 30 07 FD 01: volume 7
      FE 03 C4 30 08 FF: volume 8
      FE 03 C4 30 09 00: volume 9
      FE 03 C4 30 0A 01: volume 10
      FE 03 C4 30 0B 02: volume 11
      FE 03 C4 30 0C 03: volume 12
      FE 03 C4 30 0D 04: volume 13
      FE 03 C4 30 0E 05: volume 14
      FE 03 C4 30 0F 06: volume 15
      FE 03 C4 30 10 07: volume 16
      FE 03 C4 30 20 17: volume 32
      FE 03 C4 30 30 27: volume 48
      FE 03 C4 30 40 37: volume 64
      FE 03 C4 30 50 47: volume 80
      FE 03 C4 30 5F 56: volume 95
      FE 03 C4 30 60 57: volume 96`,
    'zone 2': `
      FE 03 C4 16 0A E7: powerToggle
      FE 03 C4 16 4A 27: powerOff
      FE 03 C4 16 4B 28: powerOn
      FE 03 C4 16 00 DD: volumeUp
      FE 03 C4 16 01 DE: volumeDown
      FE 03 C4 16 1E FB: muteToggle
      FE 03 C4 16 6C 49: muteOn
      FE 03 C4 16 6D 4A: muteOff
      FE 03 C4 16 02 DF: source cd
      FE 03 C4 16 03 E0: source tuner
      FE 03 C4 16 04 E1: source tape
      FE 03 C4 16 05 E2: source video1
      FE 03 C4 16 06 E3: source video2
      FE 03 C4 16 07 E4: source video3
      FE 03 C4 16 08 E5: source video4
      FE 03 C4 16 09 E6: source video5
      FE 03 C4 16 6B 48: source main
      FE 03 C4 16 28 05: tuneUp
      FE 03 C4 16 29 06: tuneDown
      FE 03 C4 16 24 01: bandToggle
      FE 03 C4 16 56 33: band am
      FE 03 C4 16 55 32: band fm
      FE 03 C4 16 20 FD 00: tunePresetToggle
      FE 03 C4 16 69 46: tuningMode
      FE 03 C4 16 6A 47: presetMode
      FE 03 C4 16 21 FD 01: presetScan
      FE 03 C4 16 26 03: monoToggle
      FE 03 C4 16 2A 07: digit 1
      FE 03 C4 16 2B 08: digit 2
      FE 03 C4 16 2C 09: digit 3
      FE 03 C4 16 2D 0A: digit 4
      FE 03 C4 16 2E 0B: digit 5
      FE 03 C4 16 2F 0C: digit 6
      FE 03 C4 16 30 0D: digit 7
      FE 03 C4 16 31 0E: digit 8
      FE 03 C4 16 32 0F: digit 9
      FE 03 C4 16 33 10: digit 0
      FE 03 C4 32 00 F9: volume 0
      FE 03 C4 32 01 FA: volume 1
      FE 03 C4 32 02 FB: volume 2
      FE 03 C4 32 03 FC: volume 3
      FE 03 C4 32 04 FD 00: volume 4
      FE 03 C4 32 05 FD 01: volume 5
      FE 03 C4 32 06 FF: volume 6
      FE 03 C4 32 07 00: volume 7
      FE 03 C4 32 08 01: volume 8
      FE 03 C4 32 09 02: volume 9
      FE 03 C4 32 0A 03: volume 10
      FE 03 C4 32 0B 04: volume 11
      FE 03 C4 32 0C 05: volume 12
      FE 03 C4 32 0D 06: volume 13
      FE 03 C4 32 0E 07: volume 14
      FE 03 C4 32 0F 08: volume 15
      FE 03 C4 32 10 09: volume 16
      FE 03 C4 32 20 19: volume 32
      FE 03 C4 32 30 29: volume 48
      FE 03 C4 32 40 39: volume 64
      FE 03 C4 32 50 49: volume 80
      FE 03 C4 32 59 52: volume 89 *
      FE 03 C4 32 5A 53: volume 90 *`,
  },
  'rotel-rsp-976': {
    blank: `
      FE 03 C0 10 0A DD: powerToggle
      FE 03 C0 10 4A 1D: powerOff
      FE 03 C0 10 4B 1E: powerOn
      FE 03 C0 10 0B DE: volumeUp
      FE 03 C0 10 0C DF: volumeDown
      FE 03 C0 10 18 EB: muteToggle
      FE 03 C0 10 02 D5: source cd
      FE 03 C0 10 03 D6: source tuner
      FE 03 C0 10 04 D7: source tape
      FE 03 C0 10 05 D8: source video1
      FE 03 C0 10 06 D9: source video2
      FE 03 C0 10 07 DA: source video3
      FE 03 C0 10 08 DB: source video4
      FE 03 C0 10 09 DC: source video5
      FE 03 C0 10 15 E8: source multi
      FE 03 C0 10 0D E0: trebleUp
      FE 03 C0 10 0E E1: trebleDown
      FE 03 C0 10 0F E2: bassUp
      FE 03 C0 10 10 E3: bassDown
      FE 03 C0 10 11 E4: surround stereo
      FE 03 C0 10 12 E5: surround dolby3Stereo
      FE 03 C0 10 13 E6: surround proLogic
      FE 03 C0 10 14 E7: dspModeNext
      FE 03 C0 10 17 EA: recordSelect
      FE 03 C0 10 23 F6: zoneSelect
      FE 03 C0 10 4C 1F: centerTrim
      FE 03 C0 10 4D 20: subwooferTrim
      FE 03 C0 10 4E 21: surroundTrim
      FE 03 C0 10 16 E9: dynamicRange
      FE 03 C0 10 FF D2: displayRefresh`,
  },
  'rotel-rx-1050': {
    blank: `
      FE 03 60 10 0A 7D: powerToggle
      FE 03 60 10 4A BD: powerOff
      FE 03 60 10 4B BE: powerOn
      FE 03 60 10 0B 7E: volumeUp
      FE 03 60 10 0C 7F: volumeDown
      FE 03 60 10 1E 91: muteToggle
      FE 03 60 10 35 A8: source phono
      FE 03 60 10 02 75: source cd
      FE 03 60 10 03 76: source tuner
      FE 03 60 10 04 77: source tape
      FE 03 60 10 05 78: source video1
      FE 03 60 10 06 79: source video2
      FE 03 60 10 07 7A: source video3
      FE 03 60 10 08 7B: source video4
      FE 03 60 10 0D 80: trebleUp
      FE 03 60 10 0E 81: trebleDown
      FE 03 60 10 0F 82: bassUp
      FE 03 60 10 10 83: bassDown
      FE 03 60 10 19 8C: characterEnter
      FE 03 60 10 1A 8D: characterNext
      FE 03 60 10 1B 8E: characterPrevious
      FE 03 60 10 18 8B: label
      FE 03 60 10 28 9B: tuneUp
      FE 03 60 10 29 9C: tuneDown
      FE 03 60 10 27 9A: memory
      FE 03 60 10 24 97: bandToggle
      FE 03 60 10 20 93: tunePresetToggle
      FE 03 60 10 25 98: frequencyDirect
      FE 03 60 10 21 94: presetScan
      FE 03 60 10 44 B7: tunerDisplay *
      FE 03 60 10 26 99: monoToggle
      FE 03 60 10 2A 9D: digit 1
      FE 03 60 10 2B 9E: digit 2
      FE 03 60 10 2C 9F: digit 3
      FE 03 60 10 2D A0: digit 4
      FE 03 60 10 2E A1: digit 5
      FE 03 60 10 2F A2: digit 6
      FE 03 60 10 30 A3: digit 7
      FE 03 60 10 31 A4: digit 8
      FE 03 60 10 32 A5: digit 9
      FE 03 60 10 33 A6: digit 0
      FE 03 60 10 17 8A: recordSelect
      FE 03 60 10 23 96: zoneSelect
      FE 03 60 10 50 C3: speakerAToggle
      FE 03 60 10 51 C4: speakerBToggle
      FE 03 60 10 1F 92: displayToggle
      FE 03 60 10 FF 72: displayRefresh`,
  },
  'rotel-rc-1082': {
    blank: `
      FE 03 06 10 00 19: powerToggle
      FE 03 06 10 01 1A: powerOff
      FE 03 06 10 02 1B: powerOn
      FE 03 06 10 13 2C: volumeUp
      FE 03 06 10 14 2D: volumeDown
      FE 03 06 10 15 2E: muteToggle
      FE 03 06 10 03 1C: source phono
      FE 03 06 10 04 1D: source cd
      FE 03 06 10 05 1E: source tuner
      FE 03 06 10 06 1F: source aux1
      FE 03 06 10 07 20: source aux2
      FE 03 06 10 08 21: source aux3
      FE 03 06 10 09 22: source tape1
      FE 03 06 10 0A 23: source tape2
      FE 03 06 10 0B 24: recordSource phono
      FE 03 06 10 0C 25: recordSource cd
      FE 03 06 10 0D 26: recordSource tuner
      FE 03 06 10 0E 27: recordSource aux1
      FE 03 06 10 0F 28: recordSource aux2
      FE 03 06 10 10 29: recordSource aux3
      FE 03 06 10 11 2A: recordSource tape1
      FE 03 06 10 12 2B: recordSource off
      FE 03 06 10 1A 33: recordSelect`,
  },
  'rotel-rcd-1520': {
    blank: `
      FE 03 40 10 02 55: powerToggle
      FE 03 40 10 00 53: powerOn
      FE 03 40 10 01 54: powerOff
      FE 03 40 10 04 57: play
      FE 03 40 10 06 59: stop
      FE 03 40 10 05 58: pause
      FE 03 40 10 09 5C: next
      FE 03 40 10 08 5B: previous
      FE 03 40 10 0B 5E: forward
      FE 03 40 10 0A 5D: rewind
      FE 03 40 10 03 56: eject
      FE 03 40 10 0C 5F: digit 0
      FE 03 40 10 0D 60: digit 1
      FE 03 40 10 0E 61: digit 2
      FE 03 40 10 0F 62: digit 3
      FE 03 40 10 10 63: digit 4
      FE 03 40 10 11 64: digit 5
      FE 03 40 10 12 65: digit 6
      FE 03 40 10 13 66: digit 7
      FE 03 40 10 14 67: digit 8
      FE 03 40 10 15 68: digit 9
      FE 03 40 10 16 69: plusTen
      FE 03 40 10 25 78: random
      FE 03 40 10 26 79: repeat
      FE 03 40 10 27 7A: repeatAB
      FE 03 40 10 36 89: time
      FE 03 40 10 24 77: program
      FE 03 40 10 38 8B: scan
      FE 03 40 10 37 8A: review
      FE 03 40 10 17 6A: clear
      FE 03 40 10 32 85: dimmerNext`,
  },
  'rotel-rt-955': {
    blank: `
      FE 03 20 10 F1 24: tuneUp
      FE 03 20 10 F0 23: tuneDown
      FE 03 20 10 0B 3E: memory
      FE 03 20 10 0C 3F: bandToggle
      FE 03 20 10 0A 3D: autoTuning
      FE 03 20 10 09 3C: tunePresetToggle
      FE 03 20 10 17 4A: frequencyDirect
      FE 03 20 10 08 3B: presetScan
      FE 03 20 10 15 48: tunerDisplay
      FE 03 20 10 10 43: rdsPty
      FE 03 20 10 12 45: rdsTp
      FE 03 20 10 11 44: rdsTa
      FE 03 20 10 16 49: rdsAf
      FE 03 20 10 1A 4D: monoToggle
      FE 03 20 10 14 47: attenuationToggle
      FE 03 20 10 19 4C: bandwidthToggle
      FE 03 20 10 0D 40: digit 0
      FE 03 20 10 03 36: digit 1
      FE 03 20 10 02 35: digit 2
      FE 03 20 10 01 34: digit 3
      FE 03 20 10 00 33: digit 4
      FE 03 20 10 0E 41: digit 5
      FE 03 20 10 07 3A: digit 6
      FE 03 20 10 06 39: digit 7
      FE 03 20 10 05 38: digit 8
      FE 03 20 10 04 37: digit 9
      FE 03 20 10 0F 42: label *
      FE 03 20 10 FF 32: displayRefresh`,
  },
  'rotel-rt-1084': {
    blank: `
      FE 03 22 10 00 35: powerToggle
      FE 03 22 10 01 36: powerOn
      FE 03 22 10 02 37: powerOff
      FE 03 22 10 1D 52: source sirius1
      FE 03 22 10 1E 53: source sirius2
      FE 03 22 10 1F 54: source sirius3
      FE 03 22 10 20 55: source hdradio
      FE 03 22 10 21 56: sourceToggle
      FE 03 22 10 08 3D: tuneUp
      FE 03 22 10 09 3E: tuneDown
      FE 03 22 10 19 4E: presetUp
      FE 03 22 10 1A 4F: presetDown
      FE 03 22 10 32 67: frequencyUp
      FE 03 22 10 33 68: frequencyDown
      FE 03 22 10 23 58: categoryUp
      FE 03 22 10 24 59: categoryDown
      FE 03 22 10 18 4D: memory
      FE 03 22 10 0A 3F: bandToggle
      FE 03 22 10 0C 41: band am
      FE 03 22 10 0B 40: band fm
      FE 03 22 10 05 3A: autoTuning
      FE 03 22 10 07 3C: tunePresetToggle
      FE 03 22 10 30 65: tuningMode
      FE 03 22 10 31 66: presetMode
      FE 03 22 10 06 3B: frequencyDirect
      FE 03 22 10 04 39: presetScan
      FE 03 22 10 29 5E: tunerDisplay
      FE 03 22 10 28 5D: rdsPty
      FE 03 22 10 26 5B: rdsTp
      FE 03 22 10 27 5C: rdsTa
      FE 03 22 10 25 5A: rdsAf
      FE 03 22 10 03 38: monoToggle
      FE 03 22 10 39 6E: presetList
      FE 03 22 10 3A 6F: channelList
      FE 03 22 10 3B 70: categoryList
      FE 03 22 10 17 4C: digit 0
      FE 03 22 10 0E 43: digit 1
      FE 03 22 10 0F 44: digit 2
      FE 03 22 10 10 45: digit 3
      FE 03 22 10 11 46: digit 4
      FE 03 22 10 12 47: digit 5
      FE 03 22 10 13 48: digit 6
      FE 03 22 10 14 49: digit 7
      FE 03 22 10 15 4A: digit 8
      FE 03 22 10 16 4B: digit 9
      FE 03 22 10 2A 5F: menu
      FE 03 22 10 36 6B: cursorLeft
      FE 03 22 10 37 6C: cursorRight
      FE 03 22 10 38 6D: enter
      FE 03 22 10 1B 50: siriusId
      FE 03 22 10 22 57: digitalAnalogToggle
      FE 03 22 10 2D 62: displayToggle
      FE 03 22 10 2E 63: dimmerNext
      FE 03 22 10 FF 34: displayRefresh`,
    'tuner hdradio': `
      FE 03 22 14 00 39: powerToggle
      FE 03 22 14 01 3A: powerOn
      FE 03 22 14 02 3B: powerOff
      FE 03 22 14 08 41: tuneUp
      FE 03 22 14 09 42: tuneDown
      FE 03 22 14 19 52: presetUp
      FE 03 22 14 1A 53: presetDown
      FE 03 22 14 32 6B: frequencyUp
      FE 03 22 14 33 6C: frequencyDown
      FE 03 22 14 18 51: memory
      FE 03 22 14 0A 43: bandToggle
      FE 03 22 14 0C 45: band am
      FE 03 22 14 0B 44: band fm
      FE 03 22 14 05 3E: autoTuning
      FE 03 22 14 07 40: tunePresetToggle
      FE 03 22 14 30 69: tuningMode
      FE 03 22 14 31 6A: presetMode
      FE 03 22 14 06 3F: frequencyDirect
      FE 03 22 14 04 3D: presetScan
      FE 03 22 14 29 62: tunerDisplay
      FE 03 22 14 28 61: rdsPty
      FE 03 22 14 26 5F: rdsTp
      FE 03 22 14 27 60: rdsTa
      FE 03 22 14 25 5E: rdsAf
      FE 03 22 14 03 3C: monoToggle
      FE 03 22 14 17 50: digit 0
      FE 03 22 14 0E 47: digit 1
      FE 03 22 14 0F 48: digit 2
      FE 03 22 14 10 49: digit 3
      FE 03 22 14 11 4A: digit 4
      FE 03 22 14 12 4B: digit 5
      FE 03 22 14 13 4C: digit 6
      FE 03 22 14 14 4D: digit 7
      FE 03 22 14 15 4E: digit 8
      FE 03 22 14 16 4F: digit 9
      FE 03 22 14 2A 63: menu
      FE 03 22 14 36 6F: cursorLeft
      FE 03 22 14 37 70: cursorRight
      FE 03 22 14 38 71: enter
      FE 03 22 14 22 5B: digitalAnalogToggle
      FE 03 22 14 2D 66: displayToggle
      FE 03 22 14 2E 67: dimmerNext`,
    'tuner sirius1': `
      FE 03 22 15 00 3A: powerToggle
      FE 03 22 15 01 3B: powerOn
      FE 03 22 15 02 3C: powerOff
      FE 03 22 15 08 42: tuneUp
      FE 03 22 15 09 43: tuneDown
      FE 03 22 15 19 53: presetUp
      FE 03 22 15 1A 54: presetDown
      FE 03 22 15 32 6C: frequencyUp
      FE 03 22 15 33 6D: frequencyDown
      FE 03 22 15 23 5D: categoryUp
      FE 03 22 15 24 5E: categoryDown
      FE 03 22 15 18 52: memory
      FE 03 22 15 06 40: frequencyDirect
      FE 03 22 15 29 63: tunerDisplay
      FE 03 22 15 39 73: presetList
      FE 03 22 15 3A 74: channelList
      FE 03 22 15 3B 75: categoryList
      FE 03 22 15 17 51: digit 0
      FE 03 22 15 0E 48: digit 1
      FE 03 22 15 0F 49: digit 2
      FE 03 22 15 10 4A: digit 3
      FE 03 22 15 11 4B: digit 4
      FE 03 22 15 12 4C: digit 5
      FE 03 22 15 13 4D: digit 6
      FE 03 22 15 14 4E: digit 7
      FE 03 22 15 15 4F: digit 8
      FE 03 22 15 16 50: digit 9
      FE 03 22 15 2A 64: menu
      FE 03 22 15 36 70: cursorLeft *
      FE 03 22 15 37 71: cursorRight *
      FE 03 22 15 38 72: enter
      FE 03 22 15 1B 55: siriusId
      FE 03 22 15 2D 67: displayToggle
      FE 03 22 15 2E 68: dimmerNext`,
    'tuner sirius2': `
      FE 03 22 16 00 3B: powerToggle
      FE 03 22 16 01 3C: powerOn
      FE 03 22 16 02 3D: powerOff
      FE 03 22 16 08 43: tuneUp
      FE 03 22 16 09 44: tuneDown
      FE 03 22 16 19 54: presetUp
      FE 03 22 16 1A 55: presetDown
      FE 03 22 16 32 6D: frequencyUp
      FE 03 22 16 33 6E: frequencyDown
      FE 03 22 16 23 5E: categoryUp
      FE 03 22 16 24 5F: categoryDown
      FE 03 22 16 18 53: memory
      FE 03 22 16 06 41: frequencyDirect
      FE 03 22 16 29 64: tunerDisplay
      FE 03 22 16 39 74: presetList
      FE 03 22 16 3A 75: channelList
      FE 03 22 16 3B 76: categoryList
      FE 03 22 16 17 52: digit 0
      FE 03 22 16 0E 49: digit 1
      FE 03 22 16 0F 4A: digit 2
      FE 03 22 16 10 4B: digit 3
      FE 03 22 16 11 4C: digit 4
      FE 03 22 16 12 4D: digit 5
      FE 03 22 16 13 4E: digit 6
      FE 03 22 16 14 4F: digit 7
      FE 03 22 16 15 50: digit 8
      FE 03 22 16 16 51: digit 9
      FE 03 22 16 2A 65: menu
      FE 03 22 16 36 71: cursorLeft
      FE 03 22 16 37 72: cursorRight
      FE 03 22 16 38 73: enter
      FE 03 22 16 1B 56: siriusId
      FE 03 22 16 2D 68: displayToggle
      FE 03 22 16 2E 69: dimmerNext`,
    'tuner sirius3': `
      FE 03 22 17 00 3C: powerToggle
      FE 03 22 17 01 3D: powerOn
      FE 03 22 17 02 3E: powerOff
      FE 03 22 17 08 44: tuneUp
      FE 03 22 17 09 45: tuneDown
      FE 03 22 17 19 55: presetUp
      FE 03 22 17 1A 56: presetDown
      FE 03 22 17 32 6E: frequencyUp
      FE 03 22 17 33 6F: frequencyDown
      FE 03 22 17 23 5F: categoryUp
      FE 03 22 17 24 60: categoryDown
      FE 03 22 17 18 54: memory
      FE 03 22 17 06 42: frequencyDirect
      FE 03 22 17 29 65: tunerDisplay
      FE 03 22 17 39 75: presetList
      FE 03 22 17 3A 76: channelList
      FE 03 22 17 3B 77: categoryList
      FE 03 22 17 17 53: digit 0
      FE 03 22 17 0E 4A: digit 1
      FE 03 22 17 0F 4B: digit 2
      FE 03 22 17 10 4C: digit 3
      FE 03 22 17 11 4D: digit 4
      FE 03 22 17 12 4E: digit 5
      FE 03 22 17 13 4F: digit 6
      FE 03 22 17 14 50: digit 7
      FE 03 22 17 15 51: digit 8
      FE 03 22 17 16 52: digit 9
      FE 03 22 17 2A 66: menu
      FE 03 22 17 36 72: cursorLeft
      FE 03 22 17 37 73: cursorRight
      FE 03 22 17 38 74: enter
      FE 03 22 17 1B 57: siriusId
      FE 03 22 17 2D 69: displayToggle
      FE 03 22 17 2E 6A: dimmerNext`,
  },
};
