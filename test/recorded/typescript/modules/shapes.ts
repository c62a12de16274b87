export interface Shape { kind: Kind; size: number }
export enum Kind { Square }
export namespace Units { export const name = 'cm'; }
export declare const ambient: number;
export function area(shape: Shape): number;
export function area({ size }: Shape): number { return size ** 2; }
export default abstract class Base {}
