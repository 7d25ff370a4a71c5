export const cardElement = (id: string): HTMLElement | null => document.querySelector(`.page .card[data-task="${id}"]`);

/** A copy of a card that floats above the page, where no column clips it. */
export function ghostOf(card: HTMLElement): HTMLElement {
  const { left, top, width, height } = card.getBoundingClientRect();
  const ghost = document.createElement("div");
  ghost.className = "card ghost";
  ghost.inert = true;
  ghost.append(...[...card.childNodes].map((node) => node.cloneNode(true)));
  Object.assign(ghost.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  document.body.append(ghost);
  return ghost;
}

const FLIGHTS = {
  land: { duration: 140, easing: "ease-out" },
  back: { duration: 420, easing: "cubic-bezier(0.3, 1.35, 0.5, 1)" },
};

/** Flies a card from where it was to where the next frame draws it. */
export function flyFrom(from: DOMRect | undefined, id: string, kind: keyof typeof FLIGHTS): void {
  if (!from || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  requestAnimationFrame(() => {
    const card = cardElement(id);
    if (!card) return;
    const to = card.getBoundingClientRect();
    const ghost = ghostOf(card);
    card.animate({ opacity: [0, 0] }, FLIGHTS[kind].duration);
    ghost.animate({ translate: [`${from.left - to.left}px ${from.top - to.top}px`, "0 0"] }, FLIGHTS[kind]).onfinish = () => ghost.remove();
  });
}
