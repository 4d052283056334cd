export interface Sentence {
  /** The talker and the type, as GPRMC. */
  address: string;
  fields: string[];
  hasChecksum: boolean;
  /** From a logger's ISO 8601 stamp before the sentence. */
  stampMs: number | undefined;
}

/** The standard allows 82 characters; makers' own sentences run longer. */
export const LONGEST_LINE = 1024;

const SENTENCE = /^(.*?)[$!]([A-Z][A-Z0-9]{2,9}(?:,[^*$]*)?)(?:\*([0-9A-Fa-f]{2}))?\s*$/;
const STAMP = /\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(?=Z)/;

/** Undefined for a line that is not one sentence, or that fails its checksum. */
export function parseSentence(line: string): Sentence | undefined {
  const [, prefix, body, checksum] = (line.length <= LONGEST_LINE && SENTENCE.exec(line)) || [];
  if (!body || prefix.includes('$')) return undefined;
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
  if (checksum && sum !== Number.parseInt(checksum, 16)) return undefined;
  const [address, ...fields] = body.split(',');
  const stampMs = Date.parse(`${STAMP.exec(prefix)?.[0]}Z`) || undefined;
  return { address, fields, hasChecksum: checksum !== undefined, stampMs };
}
