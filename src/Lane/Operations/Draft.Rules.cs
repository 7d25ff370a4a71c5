namespace Lane.Operations;

// What the board's rules ask of a draft: who is acting, and how full the columns are.
internal sealed partial class Draft
{
    private readonly Dictionary<string, int> arrivals = new(Names.Comparer);
    private readonly Dictionary<string, int> held = new(Names.Comparer);

    /// <summary>An agent is whoever gave a name that is not one of the board's people. Anyone can leave the name out, so this stops slips and not attacks.</summary>
    public bool IsAgent => Actor.IsUnverified || (!Actor.IsDefault && Names.IndexOf(Board.Config.People, Actor.Name) < 0);

    public bool MayForce => !Actor.IsUnverified && May(AgentAction.Force);

    /// <summary>Whether the actor asked to override the rules, and may.</summary>
    public bool Force => Options.Force && MayForce;

    public void RequireRole(AgentAction action)
    {
        if (May(action))
        {
            return;
        }

        var (deed, instead) = action switch
        {
            AgentAction.Create => ("add tasks by themselves", "Suggest it with: lane propose TITLE"),
            AgentAction.Approve => ("approve or reject", "Leave it for a person, who sees it in: lane list is:awaiting"),
            AgentAction.Close => ("close tasks", "Pass it to a person with: lane handoff ID --note TEXT"),
            AgentAction.Delete => ("delete", "Ask a person, with: lane comment ID TEXT"),
            AgentAction.Configure => ("change the settings", "Ask a person to do it."),
            _ => ("use --force", "Run the command without it, and do what its refusal says."),
        };
        var why = Actor.IsUnverified ? "every change in an outbox counts as an agent's" : $"{Actor.Name} is not one of its people";
        throw LaneException.Refused("role", $"On this board agents may not {deed} (agents.may_not), and {why}.", instead);
    }

    /// <summary>Throws a refusal, unless the actor asked to override it.</summary>
    public void Override(LaneException refusal)
    {
        if (!Force)
        {
            throw refusal;
        }

        Notices.Add($"Forced: {refusal.Message}");
    }

    /// <summary>The status with a name. Triage is added to the workflow at the first need of it.</summary>
    public Status RequireStatus(string name) => Config.Workflow.Find(name) is null && Names.Same(name.Trim(), Category.Triage.Name()) ? EnsureStatus(Category.Triage) : Config.Workflow.Require(name);

    /// <summary>How many tasks a status holds, with those that this change has moved.</summary>
    public int CountIn(Status status) => (held.TryGetValue(status.Name, out var count) ? count : held[status.Name] = Board.CountIn(status)) + arrivals.GetValueOrDefault(status.Name);

    public void RecordMove(string? from, Status? to)
    {
        if (from is not null && Config.Workflow.Find(from) is { } left)
        {
            arrivals[left.Name] = arrivals.GetValueOrDefault(left.Name) - 1;
        }

        if (to is not null)
        {
            arrivals[to.Name] = arrivals.GetValueOrDefault(to.Name) + 1;

            // Another clone may have filled the column, which is a reason to refuse even a new task.
            ChangesExisting |= to.Limit is not null;
        }
    }

    /// <summary>Changes one task and checks its links at once. If that is refused, the draft is as it was, so that other changes can go on.</summary>
    public void AllOrNothing(string id, Action change)
    {
        var path = BoardPaths.Task(id);
        var (content, notes, notices, moves, wasResult) = (Read(path), Notes.Count, Notices.Count, arrivals.ToList(), Results.ContainsKey(id));
        try
        {
            Links.VerifyAfter(change);
        }
        catch (LaneException)
        {
            Write(path, content);
            Notes.RemoveRange(notes, Notes.Count - notes);
            Notices.RemoveRange(notices, Notices.Count - notices);
            arrivals.Clear();
            moves.ForEach(pair => arrivals.Add(pair.Key, pair.Value));
            _ = wasResult || Results.Remove(id);
            throw;
        }
    }

    /// <summary>A query with this draft's actor as its <c>me</c>.</summary>
    public TaskFilter Filter(TaskQuery query) => new(Board, query with { Me = () => Actor.Name });

    private bool May(AgentAction action) => !IsAgent || !Board.Config.AgentsMayNot.Contains(action);
}
