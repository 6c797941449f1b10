import { catalogue } from '../nodes/device/catalogue';
import { recordStream } from '../test/support/streams';
import { sleep } from '../test/support/wait';
import { median, rounded, row, withNodeRed } from './support';

/** One model for each protocol, and of Rotel's hex models the fastest line with the shortest frames. */
const MODELS = [
  'rotel-rsx-1067',
  'rotel-rsx-1550',
  'rotel-ra-12',
  'rotel-a14',
  'bw-casa',
  'ta-k8',
  'sony-str-da4es',
  'linn-klimax-kontrol',
  'nexus-c-816',
  'lode-audio',
  'arylic-sa50',
];
const SMALL_INPUT_BYTES = 200_000;
const NETWORK_BYTES_PER_SECOND = 1e6 / 8;
/** Ten times the input may cost this many times as much, and still count as linear. */
const LINEAR = 13;

const lodePage = (entries) => {
  const entry = (index) => `{""id${index}"",""Track ${index}, with a comma"","""",null,true,""""}`;
  return Buffer.from(
    `~BROWSE,""top"",${entries},${entries},${Array.from({ length: entries }, (_, index) => entry(index)).join(',')}\r\n`,
  );
};

export async function decoding(isChosen) {
  const devices = MODELS.filter(isChosen).map((model, index) => ({
    id: `device${index}`,
    type: 'hifi-device',
    model,
    transport: 'simulator',
  }));
  return withNodeRed(devices, async (nodeRed) => {
    const rows = [];
    const compare = async (small, large) => {
      const times = [[], []];
      for (let round = 0; round < 11; round++) {
        for (const [index, input] of [small, large].entries())
          times[index].push(await nodeRed.request('decode', input));
      }
      return times.map((each) => median(each.slice(2)));
    };
    await sleep(3000);
    for (const { id: node, model } of devices) {
      const bytes = await recordStream(model);
      const repeats = Math.ceil(SMALL_INPUT_BYTES / bytes.length);
      const [small, large] = await compare({ node, bytes, repeats }, { node, bytes, repeats: repeats * 10 });
      const { line } = catalogue.model(catalogue.find(model).entry);
      const speed =
        (bytes.length * repeats * 10 * 1000) / large / (line ? line.baudRate / 10 : NETWORK_BYTES_PER_SECOND);
      const measured = `${Math.round(speed)} × the line; ten times the input takes ${rounded(large / small, 1)} ×`;
      rows.push(row(`Decoding, ${model}`, measured, '≥ 100 ×, linear', speed >= 100 && large / small <= LINEAR));
    }
    const node = devices.find(({ model }) => model === 'lode-audio')?.id;
    if (!node) return rows;
    const [small, large] = await compare(
      ...[1000, 10_000].map((entries) => ({ node, bytes: lodePage(entries), repeats: 5 })),
    );
    return [
      ...rows,
      row(
        'A Lode page of 10,000 entries',
        `${rounded(large / small, 1)} × a page of 1,000 (${rounded(large / 5, 1)} ms)`,
        'about 10 ×',
        large / small <= LINEAR,
      ),
    ];
  });
}
