// The error by which code that touches files tells its host that the user is at fault.

/** A mistake that the user can mend, which is shown without a stack trace. */
export class UserError extends Error {}
