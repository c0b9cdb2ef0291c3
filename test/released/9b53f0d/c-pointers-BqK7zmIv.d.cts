/// <reference types="node" />
interface Cell<T = number> {
    value: T;
}
export type { Cell as C };
