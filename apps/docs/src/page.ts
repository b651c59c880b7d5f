// Ties the session and the editor to Vue and to the browser window.
import { onBeforeUnmount, onMounted, shallowReactive, watch } from "vue";
import { Editor } from "./editor/editor.js";
import { isLink } from "./form/link.js";
import { Session } from "./session.js";
import { Engine } from "./worker/engine.js";

export interface Page {
  readonly session: Session;
  readonly editor: Editor;
  onDrop(event: DragEvent): void;
}

export function usePage(): Page {
  const engine = new Engine(
    () => new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" }),
  );
  const session = shallowReactive(new Session(engine));
  const editor = shallowReactive(
    new Editor((text, gesture) => session.setSource({ kind: "text", text }, gesture)),
  );

  // The address follows the form, so that it never names another network and survives a reload.
  watch(
    () => session.form,
    async (form) => {
      const fragment = form.source.kind === "text" ? await session.fragment() : undefined;
      if (form === session.form) history.replaceState(history.state, "", linkTo(fragment));
    },
  );

  const listening = new AbortController();
  const { signal } = listening;
  onMounted(() => {
    const follow = ({ hash }: URL | Location): unknown => isLink(hash) && session.openLink(hash);
    // By the time of the event, the address may name the last form again.
    addEventListener("hashchange", ({ newURL }) => follow(new URL(newURL)), { signal });
    addEventListener("keydown", (event) => undoOrRedo(event, session), { signal });
    if (!follow(location)) session.solve(false);
  });
  onBeforeUnmount(() => {
    listening.abort();
    session.dispose();
  });

  const onDrop = (event: DragEvent): void => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    session.addFiles(files);
  };
  return { session, editor, onDrop };
}

export function linkTo(fragment = ""): string {
  return location.origin + location.pathname + fragment;
}

/** Text fields keep their own undo. */
function undoOrRedo(event: KeyboardEvent, session: Session): void {
  const { target, ctrlKey, metaKey, shiftKey } = event;
  const key = event.key?.toLowerCase();
  if (!(ctrlKey || metaKey) || (key !== "z" && key !== "y")) return;
  if (target instanceof Element && target.matches("textarea, input[type=text]")) return;
  event.preventDefault();
  if (key === "y" || shiftKey) session.redo();
  else session.undo();
}
