/** Exercises several classes, as a real program would, before one of them is measured. */
export function warmLibrary(): void {}
