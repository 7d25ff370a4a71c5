import type { ButtonHTMLAttributes } from "preact";
import { Icon, type IconName } from "./Icon";

interface Props extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "icon"> {
  kind?: "plain" | "primary" | "quiet" | "danger";
  icon?: IconName;
  /** The name of a button that has only an icon. */
  label?: string;
}

export function Button({ kind = "plain", icon, label, children, class: more, ...rest }: Props) {
  return (
    <button type="button" class={`button ${kind} ${children ? "" : "square"} ${more ?? ""}`} aria-label={label} title={label} {...rest}>
      {icon && <Icon name={icon} size={children ? 14 : 16} />}
      {children}
    </button>
  );
}

/** A choice of one among a few. */
export function Segments<T extends string>(props: { label: string; value: T; options: [T, string][]; onChange: (value: T) => void }) {
  return (
    <fieldset class="segments" aria-label={props.label}>
      {props.options.map(([value, title]) => (
        <button key={value} type="button" aria-pressed={value === props.value} onClick={() => props.onChange(value)}>
          {title}
        </button>
      ))}
    </fieldset>
  );
}
