import { flyFrom, ghostOf } from "./flight";
import type { Place } from "./grid";

/** Where a card was let go. Cells are the elements with `data-status` and `data-lane`. */
export interface Drop {
  id: string;
  fromLane: string;
  status: string;
  lane: string;
  place: Place | null;
}

const SLACK = 5;
const HOLD_MS = 250;
const EDGE = 48;
const SCROLL_SPEED = 0.35;

function placeAt(cell: Element, y: number): { place: Place; edge: DOMRect } | null {
  const cards = [...cell.querySelectorAll<HTMLElement>("[data-task]")].map((card) => ({ card, box: card.getBoundingClientRect() }));
  const next = cards.find(({ box }) => y < box.top + box.height / 2);
  const nearest = next ?? cards.at(-1);
  if (!nearest) return null;
  const { left, top, bottom, width } = nearest.box;
  return {
    place: { side: next ? "before" : "after", id: nearest.card.dataset.task ?? "" },
    edge: new DOMRect(left, next ? top - 4 : bottom + 2, width),
  };
}

/** Scrolls whatever is under the pointer, if that is near its edge. */
function scrollNear(under: Element | null, x: number, y: number): void {
  const push = (at: number, low: number, high: number) => (Math.min(0, at - low - EDGE) + Math.max(0, at - high + EDGE)) * SCROLL_SPEED;
  for (let box = under?.closest("[data-scrolls]"); box; box = box.parentElement?.closest("[data-scrolls]")) {
    const { left, right, top, bottom } = box.getBoundingClientRect();
    box.scrollBy(push(x, left, right), push(y, top, bottom));
  }
}

/** Draws a card under the pointer, and marks where it would land. */
class Drag {
  private readonly ghost: HTMLElement;
  private readonly line = document.createElement("div");
  private readonly fromLane: string;
  private cell: HTMLElement | null = null;
  private place: Place | null = null;
  private frame = 0;
  private at: PointerEvent;

  constructor(
    private readonly card: HTMLElement,
    private readonly start: PointerEvent,
  ) {
    this.at = start;
    this.fromLane = card.closest<HTMLElement>("[data-status]")?.dataset.lane ?? "";
    this.ghost = ghostOf(card);
    this.line.className = "drop-line";
    document.body.append(this.line);
    document.body.classList.add("dragging");
    card.toggleAttribute("data-dragged", true);
    this.everyFrame();
  }

  moveTo(event: PointerEvent): void {
    this.at = event;
  }

  /** Returns the drop, if the pointer is over a cell. */
  end(): Drop | null {
    this.draw();
    cancelAnimationFrame(this.frame);
    const id = this.card.dataset.task ?? "";
    flyFrom(this.ghost.getBoundingClientRect(), id, "land");
    this.ghost.remove();
    this.line.remove();
    document.body.classList.remove("dragging");
    this.card.removeAttribute("data-dragged");
    this.cell?.removeAttribute("data-over");
    return (
      this.cell && {
        id,
        fromLane: this.fromLane,
        status: this.cell.dataset.status ?? "",
        lane: this.cell.dataset.lane ?? "",
        place: this.place,
      }
    );
  }

  private everyFrame(): void {
    scrollNear(this.draw(), this.at.clientX, this.at.clientY);
    this.frame = requestAnimationFrame(() => this.everyFrame());
  }

  /** Returns the element under the pointer. */
  private draw(): Element | null {
    const { clientX: x, clientY: y } = this.at;
    const under = document.elementFromPoint(x, y);
    const cell = under?.closest<HTMLElement>("[data-status]") ?? null;
    const target = cell && !cell.hasAttribute("data-unranked") ? placeAt(cell, y) : null;
    if (cell !== this.cell) this.cell?.removeAttribute("data-over");
    cell?.toggleAttribute("data-over", true);
    [this.cell, this.place] = [cell, target?.place ?? null];

    this.ghost.style.translate = `${x - this.start.clientX}px ${y - this.start.clientY}px`;
    this.line.hidden = !target;
    if (target) Object.assign(this.line.style, { left: `${target.edge.x}px`, top: `${target.edge.y}px`, width: `${target.edge.width}px` });
    return under;
  }
}

/** Follows a press on a card. A mouse drags by moving, and a finger after a short hold, so that a swipe still scrolls. Escape gives up. */
function press(start: PointerEvent, card: HTMLElement, onDrop: (drop: Drop) => void): void {
  const isTouch = start.pointerType === "touch";
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let [drag, hasDragged]: [Drag | null, boolean] = [null, false];
  const begin = () => {
    [drag, hasDragged] = [new Drag(card, start), true];
  };
  const hold = isTouch ? setTimeout(begin, HOLD_MS) : 0;
  const stop = () => {
    clearTimeout(hold);
    const drop = drag?.end();
    drag = null;
    return drop;
  };
  const finish = (isDropped: boolean) => {
    const drop = stop();
    // The click that follows the release is still to be swallowed.
    setTimeout(() => listening.abort());
    if (drop && isDropped) onDrop(drop);
  };

  const onMove = (event: PointerEvent) => {
    if (event.pointerId !== start.pointerId) return;
    const isFar = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > SLACK;
    if (isFar && !hasDragged && isTouch) clearTimeout(hold);
    else if (isFar && !hasDragged && event.buttons === 1) begin();
    drag?.moveTo(event);
  };
  const swallow = (event: Event) => {
    if (!hasDragged) return;
    event.preventDefault();
    event.stopPropagation();
  };
  const onKey = (event: KeyboardEvent) => {
    swallow(event);
    if (event.key === "Escape") stop();
  };
  addEventListener("pointermove", onMove, options);
  addEventListener("pointerup", () => finish(true), options);
  addEventListener("pointercancel", () => finish(false), options);
  addEventListener("click", swallow, options);
  addEventListener("contextmenu", swallow, options);
  addEventListener("keydown", onKey, options);
}

/** The handlers for an element whose cards can be dragged. */
export function dragHandlers(onDrop: (drop: Drop) => void) {
  return {
    onPointerDown: (event: PointerEvent) => {
      const card = event.target instanceof Element ? event.target.closest<HTMLElement>("[data-task]") : null;
      if (card && event.button === 0 && event.isPrimary) press(event, card, onDrop);
    },
    onTouchMove: (event: TouchEvent) => {
      if (event.cancelable && document.body.classList.contains("dragging")) event.preventDefault();
    },
  };
}
