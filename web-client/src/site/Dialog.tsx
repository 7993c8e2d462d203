import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./Icon";
import { useSiteText } from "./text";

export function Dialog(props: { title: string; onClose: () => void; children: ComponentChildren }) {
  const text = useSiteText();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = () => dialog.current?.close();
  return (
    <dialog
      ref={dialog}
      class="dialog"
      aria-label={props.title}
      onClose={props.onClose}
      onClick={(event) => event.target === dialog.current && close()}
    >
      <div class="card">
        <header>
          <h2>{props.title}</h2>
          <IconButton icon="close" label={text.close} onClick={close} />
        </header>
        {props.children}
      </div>
    </dialog>
  );
}
