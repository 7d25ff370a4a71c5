namespace Lane.Operations;

/// <summary>The workflow's rules on entering a status: who may, from where, past which gates, and how many.</summary>
/// <param name="draft">The change.</param>
/// <param name="task">The task as it will be, in its new status.</param>
/// <param name="from">The status it leaves, or null for a new task.</param>
/// <param name="to">The status it enters.</param>
/// <param name="lastClaim">The claim it had before, which closing it ends.</param>
internal sealed class Admission(Draft draft, TaskDocument task, string? from, Status to, Claim? lastClaim)
{
    public bool NeedsApproval => AllGates.Contains(Gates.Approval, Names.Comparer);

    private string Name => from is null ? $"'{ChangeRecord.OneLine(task.Title, 40)}'" : draft.NameOf(task.Id);

    /// <summary>The status's gates, and the task's own if this finishes it.</summary>
    private IEnumerable<string> AllGates => to.Category is Category.Done or Category.Archived && !WasClosed ? to.Requires.Concat(task.Fields[TaskKeys.Requires].Strings) : to.Requires;

    private bool WasClosed => from is not null && draft.Config.Workflow.CategoryOf(from).IsClosed();

    public static bool Passes(string serviceClass) => Names.Same(serviceClass, BoardConfig.ExpediteClass);

    public static LaneException? Full(Draft draft, Status status) => status.Limit is { } limit && draft.CountIn(status) is var count && count >= limit
        ? LaneException.Refused(
            "limit",
            $"{status.Name} is full: it holds {count}, and its limit is {limit}.",
            $"Move one on first (see: lane list --status {Shell.Quote(status.Name)}). Only the class expedite passes a limit{(draft.MayForce ? ", or --force" : "")}.")
        : null;

    /// <summary>The first rule of the workflow that stands in the way, but for what other tasks' states decide.</summary>
    public LaneException? Refusal() => Transition() ?? AllGates.Select(Gate).FirstOrDefault(refusal => refusal is not null)
        ?? (Passes(task.Fields[TaskKeys.Class].Text ?? "") ? null : Full(draft, to));

    /// <summary>Refuses, or records that the task has entered.</summary>
    public void Admit()
    {
        RequireRoles();
        if (Refusal() is { } refusal)
        {
            draft.Override(refusal);
        }

        // Other tasks may close later in the same change.
        foreach (var kind in AllGates.Select(gate => Gates.Split(gate).Kind).Where(kind => kind is Gates.Dependencies or Gates.Children).Distinct())
        {
            draft.Links.AtEnd(() => RequireClosed(kind));
        }

        if (NeedsApproval)
        {
            task.Fields[TaskKeys.ApprovedBy] = YamlValue.Null;
        }

        draft.RecordMove(from, to);
    }

    private void RequireRoles()
    {
        var leaves = from is null ? null : draft.Config.Workflow.Find(from);
        if (from is null && to.Category != Category.Triage)
        {
            draft.RequireRole(AgentAction.Create);
        }

        // Bringing back what was rejected or put away is accepting it.
        if (to.Category != Category.Triage && (leaves?.Category == Category.Triage || (leaves?.Category is Category.Cancelled or Category.Archived && !to.Category.IsClosed())))
        {
            draft.RequireRole(AgentAction.Approve);
        }

        if (to.Category.IsClosed() && !WasClosed)
        {
            draft.RequireRole(AgentAction.Close);
        }
    }

    private LaneException? Transition()
    {
        if (from is null || draft.Config.Workflow.Find(from) is not { } leaves || leaves.Allows(to))
        {
            return null;
        }

        var moves = leaves.Transitions!.Select(move => move.Name is null ? move.To : $"{move.To} ({move.Name})").ToList();
        return LaneException.Refused(
            "transition",
            $"The workflow has no move from {leaves.Name} to {to.Name}, so {Name} stays.",
            $"{(moves.Count == 0 ? $"No move leaves {leaves.Name}" : $"From there it can go to: {string.Join(", ", moves)}")}. See: lane workflow");
    }

    private LaneException? Gate(string gate)
    {
        var (kind, subject) = Gates.Split(gate);
        var id = from is null ? "ID" : Name;
        return kind switch
        {
            Gates.Claim when (task.Claim ?? (to.Category.IsClosed() ? lastClaim : null)) is not { } claim || !claim.IsLive(draft.Now, draft.Config) =>
                Closed("a claim", $"Add --claim NAME to the command, or claim it first with: lane claim {id}"),
            Gates.Approval when task.Fields[TaskKeys.ApprovedBy].IsNull =>
                Closed("approval", $"A person gives it with 'lane approve {id}'. Ask for it with: lane edit {id} --awaiting approval"),
            Gates.Checklist when Checklist.Read(task.Body).FindAll(item => !item.IsDone) is [var first, ..] open =>
                Closed($"a finished checklist ({Words.Count(open.Count, "item")} left)", $"Next is '{ChangeRecord.OneLine(first.Text, 60)}'. Tick it with: lane check {id} {first.Position}"),
            Gates.Section when !MarkdownLines.HasFilledSection(task.Body, subject) =>
                Closed($"a section '{subject}' in the body", $"Add the heading '## {subject}' with text under it: lane edit {id}, or --append TEXT"),
            Gates.Field when TaskProperties.Find(subject, draft.Config) is { } property && property.Values(task.ToItem(draft.Config, [])).Count == 0 =>
                Closed($"the field '{subject}'", $"Set it with: lane edit {id} {(property.IsCustom ? $"--field {Shell.Quote(subject + "=VALUE")}" : $"--{property.Name.Replace('_', '-')} VALUE")}"),
            _ => null,
        };
    }

    private void RequireClosed(string kind)
    {
        var others = kind == Gates.Dependencies ? task.DependsOn : draft.Links.SourcesOf(task.Id).Where(id => draft.Exists(id) && draft.Load(id) is var child && (child.Parent == task.Id || child.Milestone == task.Id));
        if (others.Where(id => draft.Exists(id) && !draft.Config.Workflow.CategoryOf(draft.Load(id).Status).IsClosed()).Select(draft.NameOf).ToList() is { Count: > 0 } open)
        {
            draft.Override(Closed($"closed {kind}", $"Finish these first: {string.Join(", ", open.Take(10))}{(open.Count > 10 ? $" and {open.Count - 10} more" : "")}."));
        }
    }

    private LaneException Closed(string need, string hint) => LaneException.Refused("gate", $"{Name} can't enter {to.Name} without {need}.", hint);
}
