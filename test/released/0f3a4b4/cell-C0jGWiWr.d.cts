/// <reference types="node" />
interface Cell<T = number> {
    value: T;
}
type Union<Members> = Partial<Members> & {
    [Member in keyof Members]?: any;
};
export type { Cell as C, Union as U };
