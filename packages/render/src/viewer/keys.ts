/** Where Space is text, or is the only key that works the control. */
const TAKES_SPACE =
  "textarea, [contenteditable]:not([contenteditable=false]), " +
  "input:not([type=range], [type=file], [type=button], [type=submit])";

/**
 * Hands over Space from anywhere on the page, and other keys unless the focus is on something else
 * or in a field.
 *
 * @param press Says whether the key meant anything.
 */
export function listenForKeys(
  root: HTMLElement,
  press: (key: string, withShift: boolean) => boolean,
  signal: AbortSignal,
): void {
  const isOurs = (event: KeyboardEvent): boolean => {
    const [target] = event.composedPath();
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
    if (!(target instanceof Element) || root.offsetWidth === 0) return false;
    if (event.key === " ") return !target.closest(TAKES_SPACE);
    return target === document.body || (root.contains(target) && !target.matches("input, select"));
  };
  let hasTakenSpace = false;
  const onDown = (event: KeyboardEvent): void => {
    const isHeldSpace = event.key === " " && event.repeat;
    const isTaken = isHeldSpace ? hasTakenSpace : isOurs(event) && press(event.key, event.shiftKey);
    if (event.key === " ") hasTakenSpace = isTaken;
    if (isTaken) event.preventDefault();
  };
  // Some browsers press the focused button when Space comes up again.
  const onUp = (event: KeyboardEvent): void => {
    if (event.key === " " && hasTakenSpace) event.preventDefault();
  };
  document.addEventListener("keydown", onDown, { signal });
  document.addEventListener("keyup", onUp, { signal });
}
