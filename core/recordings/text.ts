import { InputError } from '../base/errors.ts';
import { leadingBytes } from './bytes.ts';
import { LIMITS, thousands } from './limits.ts';
import { type ByteSource, quoted } from './recording.ts';
import { SNIFF_BYTES, utf16Of } from './sniff.ts';

interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

function isUtf8(head: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/**
 * Digits and ASCII headings read the same in every code page, so a wrong choice here can only
 * leave a heading unrecognised, which is then asked about.
 */
function legacyEncodingOf(head: Uint8Array): string {
  let paired = 0;
  let alone = 0;
  for (let i = 0; i < head.length; i++) {
    if (head[i] < 0x80) continue;
    // Common Chinese characters take two high bytes; Western accents stand among ASCII letters.
    if (head[i] >= 0xa1 && head[i + 1] >= 0xa1) {
      paired++;
      i++;
    } else alone++;
  }
  return paired > alone ? 'gb18030' : 'windows-1252';
}

export async function encodingOf(source: ByteSource): Promise<string> {
  const head = await leadingBytes(source.chunks(), SNIFF_BYTES);
  return utf16Of(head) ?? (isUtf8(head) ? 'utf-8' : legacyEncodingOf(head));
}

async function decoderFor(name: string, encoding: string): Promise<Decoder> {
  if (encoding === 'utf-8') {
    const decoder = new TextDecoder();
    return {
      write: (bytes) => decoder.decode(bytes, { stream: true }),
      end: () => decoder.decode(),
    };
  }
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(encoding)) return iconv.getDecoder(encoding) as Decoder;
  throw new InputError(
    `${name} cannot be read as ${quoted(encoding)}, which is not a known encoding; give one such as utf-8, windows-1252 or gb18030.`,
  );
}

export interface LineBatch {
  lines: string[];
  /** True for a last line with no line ending, which may have been cut short. */
  unended: boolean;
}

/** Lines in batches, since a promise for each line would cost more than reading it. */
export async function* readLines(
  source: ByteSource,
  encoding: string,
  progressSpan?: [number, number],
): AsyncGenerator<LineBatch> {
  const decoder = await decoderFor(source.name, encoding);
  let rest = '';
  let endedWithReturn = false;
  for await (const chunk of source.chunks(progressSpan)) {
    const text: string = decoder.write(chunk);
    if (text === '') continue;
    const fresh = endedWithReturn && text.startsWith('\n') ? text.slice(1) : text;
    endedWithReturn = text.endsWith('\r');
    const lines = fresh.split(fresh.includes('\r') ? /\r\n?|\n/ : '\n');
    lines[0] = rest + lines[0];
    if (lines[0].length > LIMITS.lineCharacters) {
      throw new InputError(
        `${source.name} has a line of more than ${thousands(LIMITS.lineCharacters)} characters, which is past the limit; save it with one row to a line.`,
      );
    }
    rest = lines.pop() ?? '';
    if (lines.length > 0) yield { lines, unended: false };
  }
  rest += decoder.end() ?? '';
  // DOS ends a file with Ctrl-Z, and a power cut may leave it padded with zeros.
  const last = rest.replaceAll('\0', '').replaceAll('\x1a', '');
  if (last.trim() !== '') yield { lines: [last], unended: true };
}
