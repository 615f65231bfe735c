/** A fault in an expression. `unsupported` marks C++ that may well be valid, but is more than plain arithmetic. */
export class ExpressionError extends Error {
  constructor(
    message: string,
    /** Where in the expression's text, from 0. */
    readonly offset: number,
    readonly unsupported = false,
  ) {
    super(message);
    this.name = "ExpressionError";
  }
}
