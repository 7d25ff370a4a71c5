export function Logo({ size }: { size: number }) {
  return (
    <svg class="icon" width={size} height={size} viewBox="0 0 16 16" aria-hidden="true">
      <rect width="16" height="16" rx="4" fill="var(--accent-solid)" stroke="none" />
      <path d="M4.5 4.5v7M8 4.5v4M11.5 4.5v5.5" stroke="var(--on-accent)" stroke-width="2" />
    </svg>
  );
}
