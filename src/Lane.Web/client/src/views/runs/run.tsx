import { Icon, type IconName } from "../../ui/Icon";
import { Badge } from "../../ui/task";
import { heading } from "../../ui/words";

export interface Run {
  id: string;
  task: string | null;
  name: string | null;
  title: string | null;
  agent: string | null;
  actor: string | null;
  outcome: string;
  reason: string | null;
  idle: boolean;
  started: string;
  ended: string | null;
  branch: string | null;
  merged: string | null;
  tokens: { input: number; output: number } | null;
  cost: number | null;
}

export const isRunning = (run: Run): boolean => run.outcome === "running";

export const titleOf = (run: Run): string => run.title ?? run.name ?? run.id;

const LOOKS: Record<string, [tone: string, icon: IconName]> = {
  running: ["blue", "play"],
  idle: ["yellow", "clock"],
  succeeded: ["green", "check"],
  stopped: ["gray", "stop"],
  "claim-lost": ["gray", "stop"],
  "usage-limit": ["yellow", "clock"],
  "cost-limit": ["yellow", "clock"],
  blocked: ["orange", "blocked"],
};

function lookOf(run: Run) {
  const word = isRunning(run) && run.idle ? "idle" : run.outcome;
  const [tone, icon] = LOOKS[word] ?? ["red", "alert"];
  return { text: heading(word), tone, icon };
}

export function OutcomeIcon({ run }: { run: Run }) {
  const { tone, icon } = lookOf(run);
  return (
    <span class="row" style={{ color: `var(--${tone})`, flex: "none" }}>
      <Icon name={icon} size={14} />
    </span>
  );
}

export function Outcome({ run }: { run: Run }) {
  const { text, tone } = lookOf(run);
  return <Badge tone={tone}>{text}</Badge>;
}
