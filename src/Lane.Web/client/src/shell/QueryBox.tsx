import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { board, readOnly } from "../api/board";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { Keys } from "../ui/Keys";
import { useCommands } from "./commands";
import { completions } from "./completions";
import { param, setParams } from "./router";
import { currentView, removeView, saveView } from "./savedViews";

const PAUSE_MS = 250;

/** The query of the present view. The server reads it; this only offers the words that the board knows. */
export function QueryBox({ isInvalid }: { isInvalid: boolean }) {
  const query = param("q");
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef(0);
  const hasEntry = useRef(false);
  const [text, setText] = useState(query);
  const [isOffering, setOffering] = useState(false);
  const [index, setIndex] = useState(-1);
  const offers = isOffering ? completions(text, board()) : [];
  const saved = currentView();

  useLayoutEffect(() => {
    setText((typed) => (typed.trim() === query ? typed : query));
    return () => clearTimeout(timer.current);
  }, [query]);

  // One visit to the box is one entry in the browser's history.
  const submit = (value: string) => {
    clearTimeout(timer.current);
    if (value.trim() === param("q")) return;
    setParams({ q: value.trim() }, { replace: hasEntry.current });
    hasEntry.current = document.activeElement === input.current;
  };
  const type = (value: string) => {
    setText(value);
    setIndex(-1);
    setOffering(true);
    clearTimeout(timer.current);
    // Half of a word that is being completed is no query yet.
    if (!value.trim() || value.endsWith(" ") || completions(value, board()).length === 0)
      timer.current = setTimeout(() => submit(value), PAUSE_MS);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const offer = offers[event.key === "Tab" && !event.shiftKey && /\S$/.test(text) ? Math.max(index, 0) : index];
    if (event.isComposing) return;
    if (step && offers.length > 0) setIndex((Math.max(index, step > 0 ? -1 : 0) + step + offers.length) % offers.length);
    else if (offer && (event.key === "Enter" || event.key === "Tab")) type(offer.text);
    else if (event.key === "Enter" || event.key === "Escape") input.current?.blur();
    else return;
    event.preventDefault();
  };

  useCommands([
    { title: "Filter", group: "General", keys: ["/"], icon: "filter", run: () => input.current?.focus() },
    { title: "Clear the filter", group: "General", icon: "close", disabled: !query, run: () => submit("") },
    { title: "Save this view", group: "General", icon: "bookmark", writes: true, disabled: !query, run: saveView },
    { title: "Remove this view", group: "General", icon: "trash", writes: true, disabled: !saved, run: removeView },
  ]);

  return (
    <div class={`query ${isInvalid ? "invalid" : ""}`}>
      <Icon name="filter" size={14} />
      <input
        ref={input}
        role="combobox"
        aria-label="Filter"
        aria-invalid={isInvalid}
        aria-expanded={offers.length > 0}
        aria-controls="completions"
        aria-activedescendant={offers[index] ? `completion-${index}` : undefined}
        placeholder="Filter: words, label:ui, is:ready…"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onFocus={() => setOffering(true)}
        onBlur={(event) => {
          setOffering(false);
          setIndex(-1);
          if (event.currentTarget.value.trim() !== query) submit(event.currentTarget.value);
          hasEntry.current = false;
        }}
      />
      {!text && <Keys keys="/" />}
      {query && !isInvalid && !readOnly.value && (
        <Button
          kind="quiet"
          icon={saved ? "trash" : "bookmark"}
          label={saved ? "Remove this view" : "Save this view"}
          onClick={saved ? removeView : saveView}
        />
      )}
      {query && <Button kind="quiet" icon="close" label="Clear the filter" onClick={() => submit("")} />}
      <div id="completions" role="listbox" aria-label="Completions" hidden={offers.length === 0}>
        {offers.map((offer, i) => (
          // biome-ignore lint/a11y/useFocusableInteractive: the field has the focus and the keys
          <div
            key={offer.word}
            id={`completion-${i}`}
            role="option"
            aria-selected={i === index}
            onMouseDown={(event) => {
              event.preventDefault();
              type(offer.text);
            }}
          >
            <span class="clip grow">{offer.word}</span>
            <span class="dim">{offer.note}</span>
          </div>
        ))}
      </div>
    </div>
  );
}
