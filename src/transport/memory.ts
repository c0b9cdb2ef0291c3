import { EngineMemory } from '../engine/memory.ts';

/** The blocking and the promise calls of a thread share it, so that each form profits from what the other has learnt. */
export const threadMemory: EngineMemory = new EngineMemory();
