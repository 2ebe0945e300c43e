// Replaces members of objects that are not ours for a while, and puts them back.

export class Patches {
  private readonly undos: (() => void)[] = [];

  /** Until `restore`, the member has this value. */
  set<T extends object, K extends keyof T>(object: T, key: K, value: T[K]): void {
    this.define(object, key, { value, writable: true });
  }

  /** Until `restore`, the member is as described. */
  define<T extends object>(object: T, key: keyof T, descriptor: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(object, key);
    Object.defineProperty(object, key, { ...descriptor, configurable: true });
    this.onRestore(() => (before ? Object.defineProperty(object, key, before) : delete object[key]));
  }

  onRestore(undo: () => void): void {
    this.undos.push(undo);
  }

  /** Undoes every change, the last first. */
  restore(): void {
    for (const undo of this.undos.splice(0).reverse()) undo();
  }
}
