// What may be wrong with a community that gets no answer. No advice shows any of its bytes.
import { likelyMistakes, type Mistake } from '../../ebcdic/hint.ts';

/** What a fixed-length field, a C string or a line of a file has left in a community. */
function paddingOf(community: Uint8Array, isEbcdic: boolean): string | undefined {
  if (community.includes(0)) return 'includes a NUL';
  const [first, last = 0] = [community[0], community.at(-1)];
  const blanks: unknown[] = isEbcdic ? [0x40] : [0x20, 0x09];
  if ((isEbcdic ? [0x0a, 0x0d, 0x15, 0x25] : [0x0a, 0x0d]).includes(last)) return 'includes a line end';
  if (blanks.includes(last)) return 'ends in blanks';
  return blanks.includes(first) ? 'starts with blanks' : undefined;
}

function codePageAdvice(mistakes: readonly Mistake[]): string | undefined {
  const isUnconverted = mistakes.includes('unconverted') || mistakes.includes('read as text');
  if (mistakes.includes('converted twice')) {
    const other = isUnconverted ? '; if it is not, it looks like EBCDIC that still needs converting' : '';
    return `the community looks converted from EBCDIC once too often, so drop that conversion, as literals are already ASCII here${other}`;
  }
  if (mistakes.includes('read as text'))
    return 'the community looks like EBCDIC that was read as text, so read it as bytes, and convert those with fromEbcdic if the agent expects ASCII';
  return isUnconverted
    ? 'the community looks like EBCDIC and is sent untranslated, so convert it with ebcdicToAscii if the agent expects ASCII'
    : undefined;
}

/**
 * The mistakes that a community's bytes suggest, with their remedies; undefined if they suggest none. With
 * `allowsEbcdic`, sound EBCDIC is none.
 */
export function communityAdvice(community: Uint8Array, allowsEbcdic: boolean = false): string | undefined {
  const mistakes = likelyMistakes(community);
  const padding = paddingOf(community, mistakes.includes('unconverted'));
  const advice = allowsEbcdic && mistakes.includes('unconverted') ? undefined : codePageAdvice(mistakes);
  if (!padding) return advice;
  const trim = `the community ${padding}, and agents compare every byte, so pass it, and its length, without the padding of its field or line`;
  return advice ? `${advice}; also, ${trim}` : trim;
}

/** Says so if `comm_len` ends in the middle of a word. An ASCII @ is a blank in EBCDIC, so alone it counts as one. */
export function lengthAdvice(field: Uint8Array, length: number): string | undefined {
  const around = String.fromCharCode(...field.subarray(length - 1, length + 2));
  if (!/^[^\0- ]@?[^\0- @]/.test(around)) return undefined;
  const cut = `comm_len is ${length}, which cuts the community short, so give its whole length in bytes`;
  const other = communityAdvice(field.subarray(0, length));
  return other ? `${cut}; also, ${other}` : cut;
}
