import { useEffect, useState } from "preact/hooks";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { dismiss, type Toast, toasts } from "./toasts";

const SHOWN_MS = 6000;

function ToastView({ toast }: { toast: Toast }) {
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    if (isHeld) return;
    const timer = setTimeout(() => dismiss(toast.id), toast.detail ? 2 * SHOWN_MS : SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast, isHeld]);

  return (
    <div class={`toast ${toast.isError ? "bad" : ""}`} onPointerEnter={() => setHeld(true)} onPointerLeave={() => setHeld(false)}>
      <Icon name={toast.isError ? "alert" : "check"} />
      <div class="grow" role={toast.isError ? "alert" : undefined}>
        <p>{toast.text}</p>
        {toast.detail && <p class="dim">{toast.detail}</p>}
      </div>
      {toast.actions?.map(({ title, run }) => (
        <Button
          key={title}
          onClick={() => {
            dismiss(toast.id);
            run();
          }}
        >
          {title}
        </Button>
      ))}
      <Button kind="quiet" icon="close" label="Dismiss" onClick={() => dismiss(toast.id)} />
    </div>
  );
}

export function ToastHost() {
  return (
    <section class="toasts" aria-label="Notifications" aria-live="polite">
      {toasts.value.map((toast) => (
        <ToastView key={toast.id} toast={toast} />
      ))}
    </section>
  );
}
