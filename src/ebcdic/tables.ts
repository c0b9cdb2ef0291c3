// The single-byte code pages.
import { remember } from '../common/collections.ts';
import { expandPage, type Page, type StoredPages } from './pages.ts';
import tablesText from './single-byte.json?raw';

let stored: StoredPages | undefined;
const expanded: Map<number, Page> = new Map();

function storedPages(): StoredPages {
  stored ??= JSON.parse(tablesText) as StoredPages;
  return stored;
}

export function singleByteCcsids(): number[] {
  return Object.keys(storedPages()).map(Number);
}

export function singleBytePage(ccsid: number): Page {
  return expanded.get(ccsid) ?? remember(expanded, ccsid, expandPage(storedPages(), ccsid));
}
