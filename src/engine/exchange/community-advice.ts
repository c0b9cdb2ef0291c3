// What may be wrong with a community that gets no answer. No advice shows any of its bytes.
import { likelyMistakes, type Mistake } from '../../ebcdic/hint.ts';

/** What a fixed-length field or a C string has left in a community. */
function paddingOf(community: Uint8Array, isEbcdic: boolean): string | undefined {
  if (community.includes(0)) return 'includes a NUL';
  return community.at(-1) === (isEbcdic ? 0x40 : 0x20) ? 'ends in blanks' : undefined;
}

function codePageAdvice(mistakes: readonly Mistake[]): string | undefined {
  const isUnconverted = mistakes.includes('unconverted');
  if (mistakes.includes('converted twice')) {
    const other = isUnconverted ? '; if it is not, it looks like EBCDIC that still needs converting' : '';
    return `the community looks converted from EBCDIC once too often, so drop that conversion, as literals are already ASCII here${other}`;
  }
  return isUnconverted
    ? 'the community looks like EBCDIC and is sent untranslated, so convert it with ebcdicToAscii if the agent expects ASCII'
    : undefined;
}

/** The mistakes that a community's bytes suggest, with their remedies; undefined if they suggest none. */
export function communityAdvice(community: Uint8Array): string | undefined {
  const mistakes = likelyMistakes(community);
  const padding = paddingOf(community, mistakes.includes('unconverted'));
  const advice = codePageAdvice(mistakes);
  if (!padding) return advice;
  const trim = `the community ${padding}, and agents compare every byte, so pass it, and its length, without the padding of its field`;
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
