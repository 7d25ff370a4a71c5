import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { ApiError } from "../api/client";
import { keyOf } from "../shell/commands";
import { Dialog } from "./Dialog";
import { Icon } from "./Icon";

export interface Choice<T> {
  value: T;
  title: string;
  icon?: ComponentChildren;
  /** Shown at the right. */
  note?: ComponentChildren;
  isChosen?: boolean;
}

interface Question<T> {
  title: string;
  choices: Choice<T>[];
  /** A choice made of what was typed, unless one is called just that. */
  other?: (text: string) => Choice<T>;
  /** Further choices for what was typed, from the server. */
  search?: (text: string) => Promise<Choice<T>[]>;
  anchor?: Element | null;
}

const asked = signal<{ id: number; question: Question<unknown>; answer: (value: unknown) => void } | null>(null);
let lastId = 0;

/** Offers a list that typing narrows. Resolves to undefined if it is closed without a choice. */
export function pick<T>(question: Question<T>): Promise<T | undefined> {
  asked.peek()?.answer(undefined);
  return new Promise((resolve) => {
    const answer = (value: unknown) => {
      asked.value = null;
      // The dialog must be gone, and the focus back where it was, before the caller goes on.
      queueMicrotask(() => resolve(value as T | undefined));
    };
    asked.value = { id: ++lastId, question, answer };
  });
}

export function PickerHost() {
  return asked.value && <Picker key={asked.value.id} question={asked.value.question} answer={asked.value.answer} />;
}

const MOST_SHOWN = 100;
const SEARCH_DELAY_MS = 80;

/** The choices that have every word, those that start with the text first. Beside a search, a word counts only at the start of one. */
function narrow<T>({ choices, search }: Question<T>, text: string): Choice<T>[] {
  const typed = text.toLowerCase();
  const words = typed.split(/[\s-]+/);
  const closeness = ({ title }: Choice<T>) => Number(title.toLowerCase() === typed) + Number(title.toLowerCase().startsWith(typed));
  return choices
    .filter(({ title }) => words.every((word) => ` ${title.toLowerCase().replaceAll("-", " ")}`.includes(search ? ` ${word}` : word)))
    .sort((a, b) => closeness(b) - closeness(a));
}

function Picker({ question, answer }: { question: Question<unknown>; answer: (value: unknown) => void }) {
  const [typed, setTyped] = useState("");
  const [index, setIndex] = useState(0);
  const [found, setFound] = useState<{ text: string | null; choices: Choice<unknown>[]; error?: string }>({ text: null, choices: [] });
  const [isEntered, setEntered] = useState(false);
  const list = useRef<HTMLDivElement>(null);
  const text = typed.trim();
  const { search } = question;

  useEffect(() => {
    if (!search) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const result = await search(text).then(
        (choices) => ({ text, choices }),
        (error) => ({ text, choices: [], error: ApiError.of(error).message }),
      );
      if (isCurrent) setFound(result);
    }, SEARCH_DELAY_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [text, search]);

  const own = narrow(question, text).slice(0, MOST_SHOWN);
  const isNew = text !== "" && !own.some(({ title }) => title.toLowerCase() === text.toLowerCase());
  const choices = [...own, ...found.choices, ...(isNew && question.other ? [question.other(text)] : [])];
  const active = Math.min(index, choices.length - 1);
  const isSearching = search !== undefined && found.text !== text;

  useLayoutEffect(() => {
    list.current?.children[active]?.scrollIntoView({ block: "nearest" });
    // Enter never takes what was found for earlier text: it waits for the search.
    if (!isEntered || (isSearching && !own[active])) return;
    if (choices[active]) answer(choices[active].value);
    else setEntered(false);
  });

  const onKeyDown = (event: KeyboardEvent) => {
    const key = keyOf(event);
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (event.isComposing || (!step && key !== "Enter")) return;
    event.preventDefault();
    if (step) setIndex((active + step + choices.length) % Math.max(choices.length, 1));
    else setEntered(true);
  };

  return (
    <Dialog title={question.title} class="picker" bare anchor={question.anchor} onClose={() => answer(undefined)}>
      <input
        autofocus
        role="combobox"
        aria-label={question.title}
        aria-expanded={choices.length > 0}
        aria-controls="choices"
        aria-activedescendant={active < 0 ? undefined : `choice-${active}`}
        placeholder={`${question.title}…`}
        autocomplete="off"
        spellcheck={false}
        value={typed}
        onKeyDown={onKeyDown}
        onInput={(event) => {
          setTyped(event.currentTarget.value);
          setIndex(0);
        }}
      />
      <div ref={list} id="choices" role="listbox" aria-label="Choices" hidden={choices.length === 0}>
        {choices.map((choice, i) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the field above has the focus and the keys
          <div
            key={i}
            id={`choice-${i}`}
            role="option"
            aria-selected={i === active}
            onPointerMove={() => setIndex(i)}
            onClick={() => answer(choice.value)}
          >
            {choice.icon && <span class="choice-icon">{choice.icon}</span>}
            <bdi class="clip grow">{choice.title}</bdi>
            {choice.note && <span class="dim">{choice.note}</span>}
            {choice.isChosen && <Icon name="check" size={14} />}
          </div>
        ))}
      </div>
      {choices.length === 0 && (
        <p class="dim">{found.error ?? (isSearching ? "Searching…" : text ? "Nothing matches." : "Type, then press Enter.")}</p>
      )}
    </Dialog>
  );
}
