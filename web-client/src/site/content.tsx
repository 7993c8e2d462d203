import type { ComponentChildren } from "preact";

/** A table that scrolls sideways, by keyboard too, where it does not fit. Give figures the class `number`. */
export function DataTable({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <div class="table-scroll" role="group" aria-label={label} tabIndex={0}>
      <table class="data-table">{children}</table>
    </div>
  );
}

/** Stands where a list has nothing in it. `children` say how to change that. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children}
    </div>
  );
}
