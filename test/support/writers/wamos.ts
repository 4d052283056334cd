// Made from the format's description, and sharing no code with the reader.

/** Frames of four rays, at 0°, 90°, 180° and 300° from the bow; sample i of ray r counts 1000 + 100r + i. */
export function wamosFile(frames: number, header: Record<string, string> = {}) {
  const gates = 32;
  const lines = Object.entries({
    DATE: '03-04-2022',
    TIME: '23:59:59',
    LAT: '021°30.000 S',
    LONG: '142°15.000 W',
    RPT: '2.0',
    SDRNG: '180',
    SFREQ: '40.00',
    FIFO: String(gates),
    GYROC: '100',
    WINDS: '7.5',
    WINDR: '-9',
    WINDT: '1',
    ...header,
  }).map(([key, value]) => `${key}  ${value}   CC a comment\r\n`);
  const frame = Buffer.alloc(4 * gates * 2);
  [0, 90, 180, 300].forEach((bearing, ray) => {
    for (let i = 0; i < gates; i++) {
      const nibble = i >= 18 && i <= 20 ? (bearing >> (4 * (20 - i))) & 15 : 9;
      frame.writeUInt16LE((nibble << 12) | (1000 + 100 * ray + i), 2 * (ray * gates + i));
    }
  });
  return Buffer.concat([
    Buffer.from(`CC *** WRITTEN BY WAMOS ***\r\n${lines.join('')}EOH   CC END\r\n`, 'latin1'),
    ...new Array(frames).fill([Buffer.from(String(frame.length).padStart(10)), frame]).flat(),
  ]);
}
