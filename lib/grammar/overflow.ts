// Whose fault a stack overflow is: that of input which nests too deeply, or that of the author's own function.

const FOR_AUTHOR = Symbol.for("argriffle.forAuthor");

/** Marks an exception as one for the author, which must not be taken for bad input on its way out. */
export function forAuthor(error: Error): Error {
  return Object.defineProperty(error, FOR_AUTHOR, { value: true });
}

export function isForAuthor(error: unknown): boolean {
  return FOR_AUTHOR in Object(error);
}

/** Whether an exception is a stack overflow that the input may have caused. */
export function isOverflow(error: unknown): error is Error {
  return error instanceof RangeError && /call stack/.test(error.message) && !isForAuthor(error);
}

/** Overflows unless the stack has room for so many calls. */
function descend(calls: number): number {
  return calls && descend(calls - 1) + 1;
}

/** Calls a function of the author's. If it had room and overflows all the same, that is its own doing. */
export function callAuthor<A, B>(f: (value: A) => B, value: A): B {
  try {
    return f(value);
  } catch (error) {
    throw isOverflow(error) && descend(1000) ? forAuthor(error) : error;
  }
}
